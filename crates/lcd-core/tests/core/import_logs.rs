//! Terminals' logs, hosts' logs and sniffers' logs, and what is brought in their place.

use crate::support::*;

fn acks(input: &str) -> Vec<Vec<bool>> {
    let steps = trace("uc1671", input).steps;
    steps.iter().filter_map(|step| Some(step.recorded.as_ref()?.acks.clone())).collect()
}

#[test]
fn an_esphome_log_gives_its_transfers_and_their_failures() {
    assert_reads("uc1671", &file("esphome-log.txt"), "i2c 38 C8 00 60 DA");
    let log = "INFO Reading configuration lcd.yaml...\n\
               [08:49:31][I][app:029]: Running through setup()...\n\
               \u{1b}[0;38m[08:49:31][VV][i2c.idf:205]: 0x39 TX \u{1b}[0m\n\
               [08:49:31][VV][i2c.idf:240]: TX to 39 failed: not acked\n\
               [08:49:32][VV][i2c.idf:205]: 0x38 TX C8:60\\033[0m\n\
               [08:49:32][D][sensor:094]: 'Room': Sending state 21.50 with 0x38\n\
               [08:49:32][VV][i2c.idf:191]: 0x40 RX 12.34 (2)\n";
    assert_reads("uc1671", log, "i2c 39 / i2c 38 C8 60 / i2c-read 40 2");
    assert_eq!(acks(log), [[false], [true], [true]]);
    let timed_out = file("esphome-log.txt") + "[VV][i2c.arduino:150]: TX failed: timeout\n";
    assert_doubts("uc1671", &timed_out, "i2c 38 C8 00 60 DA", "a transfer failed (line 1)");
    let longest = format!("[V][i2c.idf:1]: 0x38 TX {}", ["00"; 32].join(":"));
    assert!(doubts("uc1671", &longest).contains("bytes may be missing: line 1"));
    assert!(refusal("uc1671", "[12:00:00][C][i2c.idf:061]: I2C Bus:").contains("VERY_VERBOSE"));
}

#[test]
fn a_linux_trace_gives_the_bus_that_the_chip_is_on() {
    let log = "# tracer: nop\n\
               app-61 [000] ...1 47.5663: i2c_write: i2c-0 #0 a=051 f=0000 l=1 [7f]\n\
               app-62 [001] ...1 47.5670: i2c_write: i2c-1 #0 a=038 f=0000 l=2 [c8-60]\n\
               app-62 [001] ...1 47.5675: i2c_result: i2c-1 n=1 ret=1\n\
               app-62 [001] ...1 47.5770: i2c_write: i2c-1 #0 a=039 f=0000 l=1 [00]\n\
               app-62 [001] ...1 47.5775: i2c_result: i2c-1 n=1 ret=-121\n";
    assert_reads("uc1671", log, "i2c 38 C8 60 / i2c 39 00");
    assert_eq!(acks(log), [[true], [false]]);
    assert!(doubts("uc1671", &log.replace("l=2", "l=70")).contains("bytes may be missing: line 3"));
}

#[test]
fn every_sniffers_spelling_gives_the_same_transfer() {
    assert_reads("uc1671", &file("sniffer.txt"), "i2c 38 C8 00 60 DA");
    assert_reads("uc1671", &file("bp3-sniff.txt"), "i2c 38 C8 60");
    for log in [
        "SCL up: 27 SDA up: 5\nS0111000W+11001000+01100000-s",
        "12:00:01.250 -> S0111000W+11001000+01100000-0s",
        "i2c sniffer pio initialiced!\ns70aC8a60no",
        "[70+C8+60-]",
        "I2C> sniff\n> [ 0x70+ 0xC8+ 0x60- ]",
        "# 0 ( 2) : [S] 0x70-W[A] 0xC8[A] 0x60[N] [P]",
        "S 38 W A C8 A 60 N P",
        "Start 0x70 ACK 0xC8 ACK 0x60 NACK Stop",
    ] {
        assert_reads("uc1671", log, "i2c 38 C8 60");
        assert_eq!(acks(log), [[true, true, false]], "{log}");
    }
    assert_reads("uc1671", "S0111000W+11001000+S0111000R+00000001-s", "i2c 38 C8 / i2c-read 38 1");
    let garbled = file("sniffer.txt") + "S0111000W+110010+s\n";
    assert_doubts("uc1671", &garbled, "i2c 38 C8 00 60 DA", "may hold traffic: line 2");
}

#[test]
fn a_bus_pirates_commands_are_read_in_both_dialects() {
    assert_reads("uc1671", &file("bp5-delay.txt"), "wait 10ms / i2c 38 48 / i2c 38 60");
    const STEPS: &str = "reset / wait 2ms / wait 5us / i2c 38 0A 41 41 / i2c-read 38 2";
    for commands in [
        "a &:10 A\n%:2\n&:5\n[0x70 010\n 0x41:2]\n[0x71 r:2]",
        "> a.2 d:10 A.2\n> D:2\n> d:5\n[0x70 0b1010 \"AA\"]\n[0x71 rr]",
        "Pin 1 = GND\nHiZ>m\n1. HiZ\n(1)>4\nI2C>a\nI2C>A\nI2C>%% &:5\nI2C>WP[0h70,10,65,65[113 r r]",
        "\u{1b}[38;2;255;0;0mI2C>\u{1b}[0m > a.0 A.0 D:2 d:5 [0x70 11\u{8} \u{8}0 0x41 0x41] [0x71 r:2]",
    ] {
        assert_reads("uc1671", commands, STEPS);
    }
    assert!(refusal("uc1671", "SPI>[0x85 0x20]").contains("SPI mode"));
    assert!(refusal("uc1671", "[0x70 0x48").contains("no closing ]"));
}

#[test]
fn a_bus_pirates_replies_say_what_was_sent_and_acknowledged() {
    assert!(codes(&run("uc1671", &file("bp3-log-nack.txt"))).contains(&"ack-mismatch"));
    let v5 = "I2C START\nTX: 0x70 ACK 0x48 ACK\n    0x60 NACK\nI2C REPEATED START\nTX: 0x71 ACK\n\
              RX: 0x12 NACK\nI2C STOP\n";
    for log in [v5.into(), format!("I2C> [0x70 0x48 0x60 [0x71 r]\n\n{v5}I2C>")] {
        assert_reads("uc1671", &log, "i2c 38 48 60 / i2c-read 38 1");
        assert_eq!(acks(&log), [vec![true, true, false], vec![true]]);
    }
    let refused = "I2C> [0x70 0x40]\nError: no pull-ups\nI2C> [0x70 0x48]";
    assert_doubts("uc1671", refused, "i2c 38 48", "refused a command (line 2)");
}

#[test]
fn a_shells_prompts_sleeps_and_redirections_are_understood() {
    for script in [
        "~ # i2cset -y 1 0x38 0xC8 010\n/tmp # sleep 0.5\n~ # i2cget -y 1 0x38\n0x12\n~ #",
        "[root@board ~]# i2cset -y 1 0x38 0xC8 8 2>&1\n[root@board ~]# usleep 500000; i2cget -y 1 0x38 > /dev/null",
        "#! /bin/sh\n# i2cset -y 1 0x38 0\necho \"i2cset, then sleep\"\ni2cset -y 1 0x38 0xC8 8 >log 2>&1 || exit 1\n\
         sleep 0.5s &&i2ctransfer -y 1 r1@0x38 | tee log\nexit 0",
        "# i2cset -y 1 0x38 0xC8 8\n# sleep .5\n# i2cget -y 1 0x38",
    ] {
        assert_reads("uc1671", script, "i2c 38 C8 08 / wait 500ms / i2c-read 38 1");
    }
    assert_reads("uc1671", "i2cset -r -y 1 0x38 0x48 1", "i2c 38 48 01 / i2c 38 48 / i2c-read 38 1");
    assert!(refusal("uc1671", file("i2cset-mask.sh")).starts_with("line 1: with -m"));
}

#[test]
fn what_a_script_may_also_send_is_a_warning() {
    for (more, words) in [
        ("./show-digits.sh", "Another program is run"),
        ("Error: Write failed", "A command failed"),
        ("false || i2cset -y 1 0x38 0x40", "Conditions"),
        ("if [ -e /tmp/on ]; then echo on; fi", "Conditions"),
    ] {
        assert_doubts("uc1671", &format!("i2cset -y 1 0x38 0x48\n{more}"), "i2c 38 48", words);
    }
}

#[test]
fn a_scan_or_a_configuration_is_refused_as_what_it_is() {
    assert!(refusal("sc1621sa", file("esphome.yaml")).contains("an ESPHome configuration"));
    for scan in [file("bus-scan.txt"), "Scanning...\nI2C device found at address 0x38  !\ndone".into()] {
        assert!(refusal("uc1671", scan).starts_with("this is a bus scan. It shows which addresses answer (here 38)"));
    }
    assert_eq!(ops("uc1671", file("bus-scan.txt") + "$ i2cset -y 1 0x38 0x48"), "i2c 38 48");
}

#[test]
fn source_is_never_taken_for_a_capture() {
    let rows = "0,1,0,\n1,1,1,\n".repeat(30);
    for source in [
        file("python-import-line.py"),
        file("parameter-names-as-header.py"),
        format!("// time, cs, wr\nconst uint8_t levels[] = {{\n{rows}}};"),
        "puts(\"$timescale 1ns $end\");\n// i2cset -y 1 0x38 0x48\n// I2C>[0x70 0x48]\nWire.begin();".into(),
    ] {
        let options = lcd_core::import::Options::new(lcd_core::setup::Setup::new("uc1671".parse().unwrap()));
        let format = lcd_core::import::read(source.as_bytes(), &options, &mut |_| {}).0.format;
        assert!(["CSV", "dump", "commands"].iter().all(|word| !format.contains(word)), "{format}:\n{source}");
    }
}

/// The rules are those of the argument checks in i2c-tools' `i2cset.c`.
#[test]
fn a_command_that_i2cset_would_refuse_is_not_taken_as_sent() {
    let set = |values: &str| format!("i2cset -y 1 0x38 {values}");
    let block = |length: usize| set(&format!("0x40 {}i", "0 ".repeat(length)));
    for refused in [set("0xC8 0 0x60"), set("0xC8 0 0x60 b"), set("0xC8 0 1 w"), set("0xC8 0 c"), block(33)] {
        assert!(refusal("uc1671", &refused).starts_with("line 1: i2cset refuses"), "{refused}");
    }
    assert!(refusal("uc1671", set("C8h")).contains("is not a number"));
    assert_reads("uc1671", &set("0xC8 0 0x60 i"), "i2c 38 C8 00 60");
    assert_reads("uc1671", &set("0xC8 0 0x60 s"), "i2c 38 C8 02 00 60");
    assert_reads("uc1671", &set("0xC8 0x6000 w"), "i2c 38 C8 00 60");
    assert_reads("uc1671", &block(32), &format!("i2c 38 40{}", " 00".repeat(32)));
}

#[test]
fn a_command_that_the_shell_nests_is_not_dropped_in_silence() {
    for nested in ["(i2cset -y 1 0x38 0x40)", "`i2cset -y 1 0x38 0x40`", "SET=\"i2cset -y 1\""] {
        assert_doubts("uc1671", &format!("i2cset -y 1 0x38 0x48\n{nested}"), "i2c 38 48", "is not read: line 2");
    }
}
