#!/usr/bin/env bash
# Prints the path of a real photograph, or of a cached copy cropped and resized to WIDTHxHEIGHT.
# Usage: photo.sh NAME [WIDTHxHEIGHT]   (NAME is the start of a wallpaper's file name, in any case)
source "$(dirname "$0")/common.bash"

name=${1:?usage: photo.sh NAME [WIDTHxHEIGHT]}
shopt -s nocaseglob nullglob
matches=(/usr/share/backgrounds/"$name"*_by_*.jpg)
((${#matches[@]} == 1)) || die "${#matches[@]} photographs in /usr/share/backgrounds start with '$name'"

photo=${matches[0]}
if (($# > 1)); then
    copy=$CACHE/photos/$2/${name,,}.jpg
    if [[ ! -f $copy ]]; then
        mkdir -p "$(dirname "$copy")"
        vips thumbnail "$photo" "$copy.$$.jpg[Q=88,strip]" "${2%x*}" --height "${2#*x}" --crop centre
        mv "$copy.$$.jpg" "$copy"
    fi
    photo=$copy
fi
echo "$photo"
