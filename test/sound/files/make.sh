#!/bin/sh
# Makes the files in this folder, with ffmpeg 5.1, from a sound of 0.45 seconds. Run it from here.
set -e
encode() { ffmpeg -v error -y -i ../../../assets/files/cave/coin.wav -fflags +bitexact "$@"; }

encode -ar 22050 -q:a 0 vorbis.ogg
encode -b:a 16k opus.opus
encode -ar 8000 -c:a flac -metadata_header_padding 0 flac.oga
encode -ar 44100 -ac 2 -b:a 32k constant.mp3
encode -q:a 9 -write_id3v1 1 -metadata title=Coin variable.mp3
encode -ar 8000 -b:a 8k narrow.mp3
encode -q:a 9 -write_xing 0 -id3v2_version 0 bare.mp3
encode -b:a 16k edited.m4a
encode -b:a 16k -use_editlist 0 -brand mp42 unedited.m4a
encode -b:a 16k -movflags dash+delay_moov -frag_duration 200000 fragments.m4a
encode -metadata_header_padding 0 counted.flac
encode -ar 8000 -frame_size 16 -metadata_header_padding 0 many-frames.flac
# Through a pipe, it cannot go back to write the length.
encode -ar 8000 -metadata_header_padding 0 -f flac - | cat >uncounted.flac
