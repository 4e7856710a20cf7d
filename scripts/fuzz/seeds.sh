#!/usr/bin/env bash
# Writes a fuzz target's first inputs.
# Usage: seeds.sh TARGET DIRECTORY
source "$(dirname "$0")/../common.bash"
mkdir -p "$2"
cd "$2"

texts() {
    local index
    for index in $(seq $#); do
        printf %s "${!index}" >"seed-$index"
    done
}

case $1 in
    layout)
        texts 'xs-12, md-6, lg-4-full, xl-full' 'xs-12/0.75|l t, md-6 300|20 80, 992:400|f' 640 '["large","medium"]' \
            '[{"media":"(min-width: 40em)","width":[300,900],"vw":50,"ratio":"16/9","crop":"l t"},{"height":200}]' \
            '{"3n+1":"md-8","odd":{"size":"large"},"n":400}'
        ;;
    metadata)
        cp "$("$SCRIPTS/photo.sh" sunset 40x30)" tagged.jpg
        exiftool -quiet -overwrite_original -EXIF:{Artist=Zoë,Copyright=©,Model=Box,FNumber=2.8,ExposureTime=0.01} \
            '-EXIF:Orientation#=6' -EXIF:DateTimeOriginal='2020:02:03 04:05:06' -XMP-dc:{Rights=©,Creator=Zoë} \
            -XMP-tiff:'Orientation#=6' -IPTC:{By-line=Zoë,Keywords=sea,Caption-Abstract=Sea,DateCreated=2020:02:03} tagged.jpg
        for block in EXIF XMP; do
            exiftool -b "-$block" tagged.jpg >"seed-$block"
        done
        # shellcheck disable=SC2016 # The variable is PHP's.
        php -n -r 'getimagesize("tagged.jpg", $segments); echo substr($segments["APP13"], 14);' >seed-IPTC
        rm tagged.jpg
        ;;
    jpeg)
        for options in -{progressive,optimize}' '-{'sample 2x2','sample 1x1','sample 2x1',grayscale,'restart 1','quality 100'}; do
            # shellcheck disable=SC2086 # An option and its value are two words.
            djpeg "$("$SCRIPTS/photo.sh" picosdeeuropa 35x21)" | cjpeg $options >"seed${options// /}"
        done
        ;;
    animation)
        for disposal in none background previous; do
            convert -dispose "$disposal" "$("$SCRIPTS/photo.sh" sunset 40x30)" -size 9x7 -page +3+5 xc:red xc:none "seed-$disposal.gif"
        done
        ;;
    gain_map)
        # The first byte chooses what the rest stands for.
        texts '0<g:Gamma><S><li>1</li><li>2</li><li>3</li></S></g:Gamma><g:BaseRenditionIsHDR>True</g:BaseRenditionIsHDR>' \
            3abcdef '4<rdf:RDF><rdf:Description dc:rights="a"/></rdf:RDF>'
        printf '1\0\0\0\0\100%056d' 1 >seed-iso
        printf '5\0\1\0!\0\12\0\0\0\1\0\0\0\34%08d' 1 >seed-note
        ;;
    rewriter) cp "$ROOT"/tests/markup/cases/*.html . ;;
    srcset) texts 'a.jpg 100w, b,c.jpg 200w' 'a.jpg, b.jpg 1.5x,data:image/gif;base64,AA== 2x' ;;
    url_parameters)
        texts 'w=20&h=10&fit=crop&crop=focalpoint&fp-x=0.2&fp-y=1&dpr=2' 'rect=left,0.5,10,10&ar=16:9&fit=max&blur=40' \
            'w=auto&auto=format,compress&q=50' 'height=0.5&fm=pjpg&crop=top,right' 'w=9&fm=webp' 'fm=png' 'fm=gif'
        ;;
    *) die "there is no fuzz target $1" ;;
esac
