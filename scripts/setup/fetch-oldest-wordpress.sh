#!/usr/bin/env bash
# Unpacks WordPress 6.8, the oldest that we support, into .cache.
source "$(dirname "$0")/../common.bash"
"$SCRIPTS/setup/fetch-wordpress.sh"
lock wordpress

[[ -d $CACHE/wordpress-6.8 ]] && exit
work=$(mktemp -d "$CACHE/download-XXXX")
trap 'rm -rf "$work"' EXIT
cd "$work"

# Debian 13 packages 6.8. A private sources list leaves the machine's own apt state alone.
download_from_debian() {
    local mirror=$1 link
    mkdir -p lists/partial
    echo "deb [signed-by=/usr/share/keyrings/debian-archive-keyring.gpg] $mirror trixie main" >sources.list
    local apt=(apt-get -qq -o "Dir::Etc::SourceList=$work/sources.list" -o Dir::Etc::SourceParts=-
        -o "Dir::State::Lists=$work/lists" -o "Dir::Cache=$work" -o Acquire::Languages=none
        -o "APT::Sandbox::User=$(id -un)")
    "${apt[@]}" update
    "${apt[@]}" download wordpress wordpress-theme-twentytwentyfive
    for package in *.deb; do
        dpkg-deb --extract "$package" unpacked
    done
    mv unpacked/usr/share/wordpress wordpress
    rm wordpress/{wp-config.php,.htaccess}

    # Debian links bundled libraries (getID3, Lodash) to other packages; 7.1 has the same files.
    find wordpress -type l -printf '%P\n' | while read -r link; do
        cp --remove-destination "$CACHE/wordpress-7.1/$link" "wordpress/$link"
    done
}

say 'Downloading WordPress 6.8'
# shellcheck disable=SC2016 # apt expands $(REPO_URI) itself.
mirror=$(apt-get indextargets --format '$(REPO_URI)' 'Label: Debian' | sed -n 1p)
if [[ $mirror ]]; then
    download_from_debian "$mirror"
else
    "$SCRIPTS/wp.sh" "$work" core download --version=6.8
fi
grep -q "wp_version = '6\.8" wordpress/wp-includes/version.php || die 'the download is not WordPress 6.8'
mv wordpress "$CACHE/wordpress-6.8"
