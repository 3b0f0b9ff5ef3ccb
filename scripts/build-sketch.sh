#!/usr/bin/env bash
# Builds Arduino code as the IDE does, with Debian's AVR toolchain and core. Writes OUT.elf, with DWARF, and OUT.hex.
#
#   scripts/build-sketch.sh [--mega] [COMPILER-FLAG...] OUT.elf FILE...
#
# The board is an Uno unless --mega is given. A FILE is .ino, .cpp, .c or .h, and its folder is searched for headers.
# The .ino files are joined in the order given. Unlike the IDE, this adds no prototypes to them.
set -euo pipefail
# shellcheck source=scripts/env.sh
. "$(dirname "$0")/env.sh"

fail() {
    printf 'build-sketch: %s\n' "$1" >&2
    exit 1
}

# The flash sizes leave room for each board's boot loader.
mcu=atmega328p board=UNO variant=standard flash=32256 ram=2048
own_flags=(-I.)
while [[ ${1:-} == -* ]]; do
    case $1 in
    --mega) mcu=atmega2560 board=MEGA2560 variant=mega flash=253952 ram=8192 ;;
    *) own_flags+=("$1") ;;
    esac
    shift
done
[[ $# -ge 2 && $1 == *.elf ]] || fail "usage: scripts/build-sketch.sh [--mega] [COMPILER-FLAG...] OUT.elf FILE..."
elf=$1
shift
if ! command -v avr-gcc >/dev/null || [ ! -d "$ARDUINO_AVR" ]; then
    fail "gcc-avr, avr-libc or arduino-core-avr is missing: run scripts/setup.sh test"
fi

folders=("$ARDUINO_AVR"/{cores/arduino,"variants/$variant"} "$ARDUINO_AVR"/libraries/{EEPROM,SPI,Wire}/src)
# Debian's avr-gcc writes stabs for a plain -g, and its float.h lacks the DECIMAL_DIG that the core needs.
flags=("-mmcu=$mcu" -g -gdwarf-2 -Os -flto -ffunction-sections -fdata-sections -DDECIMAL_DIG=__DECIMAL_DIG__
    -DF_CPU=16000000L -DARDUINO=10819 "-DARDUINO_AVR_$board" -DARDUINO_ARCH_AVR)
for folder in "${folders[@]}"; do flags+=("-I$folder"); done

# compile OBJECT SOURCE FLAG...
compile() {
    case $2 in
    *.c) avr-gcc -std=gnu11 "${flags[@]}" "${@:3}" -c "$2" -o "$1" ;;
    *.S) avr-gcc -x assembler-with-cpp "${flags[@]}" "${@:3}" -c "$2" -o "$1" ;;
    *) avr-g++ -std=gnu++11 -fpermissive -fno-exceptions -fno-threadsafe-statics -Wno-error=narrowing \
        "${flags[@]}" "${@:3}" -c "$2" -o "$1" ;;
    esac
}

mkdir -p "$CACHE/avr"
work=$(mktemp -d "$CACHE/avr/work.XXXXXX")
trap 'rm -r "$work"' EXIT

recipe=$({ avr-gcc --version && echo "${flags[*]}" && cat "$ARDUINO_AVR/platform.txt"; } | cksum)
core=$CACHE/avr/core-${recipe%% *}.a
if [ ! -f "$core" ]; then
    mkdir "$work/core"
    while read -r source; do
        compile "$work/core/${source##*/}.o" "$source" -w
    done < <(find "${folders[@]}" -name '*.c' -o -name '*.cpp' -o -name '*.S')
    avr-gcc-ar rcs "$work/core.a" "$work"/core/*.o
    # A build running beside this one must see neither half an archive, nor another put in place of the one it reads.
    ln "$work/core.a" "$core" 2>/dev/null || [ -f "$core" ]
fi

for file; do
    [ -f "$file" ] || fail "there is no file $file"
    own_flags+=("-I$(dirname "$file")")
done
echo '#include <Arduino.h>' >"$work/sketch.cpp"
count=0
for file; do
    count=$((count + 1))
    case $file in
    *.ino) printf '#line 1 "%s"\n%s\n' "$file" "$(cat "$file")" >>"$work/sketch.cpp" ;;
    *.c | *.cpp | *.S) compile "$work/$count.o" "$file" "${own_flags[@]}" ;;
    *.h | *.hpp) ;;
    *) fail "$file is not .ino, .cpp, .c or .h" ;;
    esac
done
compile "$work/sketch.o" "$work/sketch.cpp" "${own_flags[@]}"
avr-gcc "${flags[@]}" -fuse-linker-plugin -Wl,--gc-sections -o "$work/out.elf" "$work"/*.o "$core" -lm

read -r text data bss _ < <(avr-size "$work/out.elf" | tail -1)
[ $((text + data)) -le $flash ] || fail "the program takes $((text + data)) bytes of flash, and $mcu has $flash"
[ $((data + bss)) -le $ram ] || fail "the variables take $((data + bss)) bytes of RAM, and $mcu has $ram"
cp "$work/out.elf" "$elf"
avr-objcopy -O ihex -R .eeprom "$elf" "${elf%.elf}.hex"
