//! Every public path, variant, field and method of the release 5c6ff86, as its rustdoc listed them.
//!
//! The test is that this compiles. Add to it at each release, and never take anything out.

#![allow(unused_imports, clippy::too_many_lines)]

use lcd_core::*;

/// Names a struct's fields.
macro_rules! fields {
    ($type:ty: $($field:tt)+) => { _ = |value: &$type| { $(_ = &value.$field;)+ }; };
}

/// Names a type's methods and constants.
macro_rules! members {
    ($type:ty: $($member:ident)+) => { $(_ = <$type>::$member;)+ };
}

/// Names a module's items, or an enum's variants.
macro_rules! items {
    ($($part:ident)::+: $($item:ident)+) => {{ use $($part)::+::{$($item as _),+}; }};
}

#[test]
#[rustfmt::skip]
fn every_released_path_is_still_there() {
    items!(api: DriverRequest INPUT_FILE PictureRequest Request Straps compose driver export report run);
    items!(bus::wire: BYTE BYTE_SHIFT CD CLOCK DATA READ RESET SELECT);
    items!(bus: Drawing Signal Span Waves default_clock_hz draw excerpt idle measure signals);
    items!(chip: Address CONTROL_CO CONTROL_RS Chip Grid Label Landing Log Machine MatrixChip Place Ram Role
        SegmentChip ThreeWireChip Timers);
    items!(chooser: Wish);
    items!(datasheet::matrix: AREAS BIAS_RATIOS COMMANDS COMPENSATION GREY_LEVELS LINE_RATES LINE_RATE_SPREAD
        LONGEST_SLEEP_NS MUX_RATES REGISTERS SIBLING_OPCODES TEMPERATURE_RANGE VLCD_CONSTANTS VLCD_LIMIT);
    items!(datasheet::registers::matrix: ALL_ON AREA_A AREA_B AREA_C COLUMN COMPENSATION CURSOR_MODE DIRECTION FIXED
        GAIN GREY INVERSE LOAD MAX_COLUMN MIRROR_X MIRROR_Y MSB_FIRST MUX OPERATING_MODE ORDER PAGE POTENTIOMETER PUMP
        RATE RATIO RETURN_COLUMN SCROLL WRAP);
    items!(datasheet::registers::segment: BIAS BLINK_MODE BLINK_RATE ENABLE FRAME_RATE INPUT_BANK LOW_POWER MODE
        OUTPUT_BANK POINTER POWER_SAVING SUBADDRESS);
    items!(datasheet::registers::three_wire: ADDRESS BIAS CLOCK_SOURCE COMMONS IRQ LCD LOW_TONE SYSTEM TEST TIMER
        TIME_BASE TONE WATCHDOG WATCHDOG_FLAG);
    items!(datasheet: Activity BitKind Block Book Bus ChipId Clock Command DIGIT_ORDER Datasheet Dialect Die Effect
        Family Field Figure Function Idle IdleLevel Interval Layout Limit Line Mark MarkPoint Note Output PRINTED_RMS
        Package Pad Parameter Pin PowerSaving Protocol Relative Sample SegmentFacts Source Table ThreeWireFacts Topic
        Value Values Variant Word differences sync_resistance_limit);
    items!(datasheet::uc1607: AREAS BIAS_RATIOS COMMANDS COMPENSATION GREY_LEVELS LINE_RATES LINE_RATE_SPREAD
        LONGEST_SLEEP_NS MUX_RATES REGISTERS SHEET SIBLING_OPCODES TEMPERATURE_RANGE VLCD_CONSTANTS VLCD_LIMIT);
    items!(document: Action Document Firmware GlassFile History Layer Lines Look MAX_LINK_CHARS Ran Scene Sealed
        mirrored);
    items!(drive: Cascade DriveAdvice Moment RateSetting Scheme Supply TICKS_A_FRAME Wave blink_frames
        cascade_warnings drive_advice frame_hz half_blink_seconds idle_level is_voltage_known line_clock_hz
        output_wave pin_state rate_settings scheme_word);
    items!(driver: Driver Language Target generate);
    items!(export: BEGIN_MARK END_MARK Format HINT_MARK comment_text export layout_csv layout_svg pad_csv pad_svg);
    items!(findings: Code Consequence Doubt Finding Findings Kind Outcome Remedy Severity points_at_hardware verdict);
    items!(glass::image: Method quantise spread test_card visible_columns);
    items!(glass: Element Glass Kind MAX_ELEMENTS PRESETS Part Picture Point Preset Wire assumed_start c_tables enable
        flip from_power_up from_state glyph read_pin_table reading rust_tables spell walk walk_order why_unseen);
    items!(guide: Answer Chapter Control Diagram Figure Frame Ink Link Panel Part Remark Span Stage Table Text
        Timeline active_blocks block_diagram chapters command_table fill_caption ghosted_glass mark_table overview
        plain schematic spans);
    items!(hal: Bench Delay Error I2c Mismatch Pin SpiBus SpiDevice);
    items!(import: Imported MAX_EDGES MAX_FILE_BYTES MAX_INFLATED_BYTES Options Question Reading check_size read);
    items!(live: Board Tally Traffic);
    items!(program: DEFAULT_SECONDS ENTRY_FILE Ending FROM_POWER_UP Group MAX_FILES MAX_SECONDS MAX_SOURCE_BYTES
        MAX_UPLOAD_BYTES Origin Program Remark Run Setting SourceFile SourceLine);
    items!(render::colours: GROUND LIT UNKNOWN UNLIT shade_colour toned_colour);
    items!(render: Screen);
    items!(report: Device Drive Finding IdleOutputs ProgramReport Report Transfer describe);
    items!(samples: example power_on_wait sample_steps);
    items!(search: Hit RELATED Target UNRELATED search);
    items!(sequence::mode_id: COMMAND READ WRITE);
    items!(sequence: Addition Bit CONTROL_CO CONTROL_RS Host LATEST_NS MAX_UNITS Op Place Recorded Step TextError add
        choose_bus join lines move_to_bus parse parse_byte parse_line power_on_wait print spellings total_units
        unframe);
    items!(setup: BASE_ADDRESS Device MAX_DEVICES Setup);
    items!(text: LEGACY TERMINAL_CODES as_seen comment_text csv_cell decode delimiter escape_markup for_each_row);
    items!(trace: Token Trace);
    items!(units: count decimal duration frequency hex quoted size);
    items!(lcd_core: with_chips);
    fields!(api::DriverRequest: chip language glass bus devices);
    members!(api::DriverRequest: generate);
    fields!(api::PictureRequest: chip text digits pixels);
    fields!(api::Request: chip devices bus channels vdd package answers twin format entry seconds settings);
    members!(api::Request: of_setup setup trace_of_project new trace try_trace program trace_of_run export
        export_format);
    fields!(api::Straps: chip sa0 sub);
    fields!(bus::Span: interval from to);
    fields!(bus::Drawing: waves units);
    fields!(bus::Signal: bit key name optional);
    fields!(bus::Waves: bus times levels present resolution);
    members!(bus::Waves: end between changes);
    fields!(chip::Place: step offset unit);
    fields!(chip::Grid: columns rows);
    members!(chip::Grid: row get set shaded unknown lines);
    fields!(chip::Ram: columns rows);
    members!(chip::Ram: new get writer write grid);
    fields!(chip::Label: role acked continues);
    members!(chip::Label: role_matches);
    fields!(chip::Landing: device column row slot value);
    fields!(chip::Log: place findings landings changed);
    members!(chip::Log: land);
    items!(chip::Role: Pause Address Control Command Argument Data Dropped Read Status ModeId RamAddress Undefined
        Ignored);
    members!(chip::Role: read_back);
    fields!(chip::Machine: now waited);
    members!(chip::Machine: new chips chip segment_chips three_wire matrix unfinished_command ready_at then feed);
    fields!(chip::Address: column page max_column saved_column wrap pages_first pages_down cursor_mode mirrored
        narrow);
    members!(chip::Address: width ram_column);
    fields!(chip::MatrixChip: address supply);
    members!(chip::MatrixChip: shift_for status is_asleep vlcd);
    fields!(chip::SegmentChip: device);
    members!(chip::SegmentChip: facts protocol resume_with bank_row clock oscillator_runs mode_word);
    fields!(chip::ThreeWireChip: timers);
    fields!(chip::Timers: clocked rate timer watchdog irq tone low_tone);
    members!(chip::Timers: after base_hz is_counting next_edge base_is_high has_run_out irq_is_low tone_hz);
    members!(dyn chip::Chip: sheet ram is_on scheme frame_hz row_for value get register shade drives_column
        blink_frames expects pointer_skips pointer shown);
    fields!(chooser::Wish: segments matrix bus volts names unread);
    members!(chooser::Wish: read chips_needed ranking);
    items!(datasheet::Activity: Traffic Command Addressing Data Clocked Driving BlinkOrBank Counting Sounding
        ScrollOrMirror);
    fields!(datasheet::Block: name detail place feeds chapter activity);
    members!(datasheet::Book: passage);
    items!(datasheet::ChipId: Uc1676 Uc1671 Bl55076 Sc1621sa Uc1607 Ht1621 Tm1621 Pcf8576 Pcf8576d);
    members!(datasheet::ChipId: book ALL sheet whole_sheet speaking cascading key supply supplied twins);
    items!(datasheet::BitKind: Fixed DontCare Field);
    fields!(datasheet::Command: number name summary effect fields width);
    members!(datasheet::Command: new suggesting has_opcode starts_with word word_from_first suggested bits mask);
    items!(datasheet::Effect: WriteData ReadData Factory ModeSet LoadPointer FrameRate DeviceSelect BankSelect
        BlinkSelect ReadModifyWrite System Lcd Timer Watchdog Tone Irq ClearTimer ClearWatchdog ClockSource
        BiasDivisor ToneKhz TimeBase Normal ReadStatus ColumnLow ColumnHigh MuxRate Compensation PanelLoad Pump
        MaxColumn ScrollLow ScrollHigh PageLow PageHigh Gain AddressControl FixedLines LineRate AllOn Inverse
        DisplayEnable Mapping GreyShade Reset Nop BiasRatio CursorMode);
    fields!(datasheet::Field: letter symbol name values);
    members!(datasheet::Field: named number byte register is_framing allows meaning);
    items!(datasheet::Values: Named UpTo Byte);
    fields!(datasheet::Word: command bits);
    members!(datasheet::Word: get flag try_with first_byte bytes undefined_field meaning describe);
    fields!(datasheet::Clock: hz min_hz max_hz per_frame);
    items!(datasheet::Dialect: Segment ThreeWire Matrix);
    items!(datasheet::Family: Segment ThreeWire Matrix);
    members!(datasheet::Family: name);
    items!(datasheet::PowerSaving: None StopsClock SlowsClock);
    items!(datasheet::Protocol: ControlByte ContinuationBit);
    fields!(datasheet::SegmentFacts: protocol power_saving clocks external_clock_hz vlcd_is_low_rail
        third_bias_over_volts blink_hz third_bias_from_volts has_ack_pad needs_every_command
        may_cascade_on_external_clock lost_pointer overflow write_only sync_resistance);
    fields!(datasheet::ThreeWireFacts: lcd_clock_hz commons_at_power_on bias_at_power_on time_base_at_power_on);
    fields!(datasheet::Idle: commons segments source text);
    items!(datasheet::IdleLevel: Vss Vlcd Vdd HighImpedance Unstated);
    members!(datasheet::IdleLevel: name share);
    fields!(datasheet::MarkPoint: name x y size);
    items!(datasheet::Figure: Framing Ram Glass Drive Timers BusTiming Cascade Die Configurations Rates Vlcd);
    fields!(datasheet::Note: source topics text);
    items!(datasheet::Source: Datasheet Erratum Twin Assumed);
    members!(datasheet::Source: name);
    items!(datasheet::Topic: Command Pin Parameter Figure);
    fields!(datasheet::Die: size centre runs marks);
    items!(datasheet::Layout: Die Package);
    members!(datasheet::Layout: marks mark_points name centre is_on_top_or_bottom outline);
    items!(datasheet::Mark: Cross Ring Points);
    members!(datasheet::Mark: corners place name);
    items!(datasheet::Output: Segment Common);
    fields!(datasheet::Package: name sides body pitch lead_width span pins die_pads);
    fields!(datasheet::Pad: number name pin output die_pad x y w h);
    members!(datasheet::Pad: is_square matches shares_net_with);
    fields!(datasheet::Variant: key part layout);
    members!(datasheet::Variant: name);
    items!(datasheet::Function: Segment Common Bus Supply Ground LcdSupply Control Unused);
    members!(datasheet::Function: ALL colour name);
    fields!(datasheet::Pin: name covers function direction description);
    fields!(datasheet::Relative: name relation is_compatible);
    items!(datasheet::Line: Send Picture WaitMicros ResetPin);
    fields!(datasheet::Sample: name source from_power_on lines);
    items!(datasheet::Interval: ClockPeriod ClockLow ClockHigh ReadPeriod ReadLow ReadHigh DataSetup DataHold CdHold
        StartSetup StartHold StopSetup BusFree SelectSetup SelectHold SelectHigh ResetLow);
    members!(datasheet::Interval: KEYS key);
    fields!(datasheet::Limit: bus interval symbol name min_ns vdd source rounding_ns);
    members!(datasheet::Limit: below from_volts standing rounded_up_by as_rate is_broken_by condition);
    fields!(datasheet::Parameter: symbol name condition min typical max unit);
    members!(datasheet::Parameter: when min typ max range around between);
    fields!(datasheet::Table: title scope rows);
    items!(datasheet::Value: Blank Number OfVdd Rail);
    items!(datasheet::Bus: I2c ThreeWire Spi Intel8080 Motorola6800);
    members!(datasheet::Bus: name is_parallel);
    fields!(datasheet::Datasheet: name summary document family three_wire buses columns rows common_prefix
        segment_prefix first_output vdd drive_volts reset_ns idle unstated_at_power_on commands command_section
        registers samples example_text pins layout packages tables limits notes relatives hardware_checks);
    members!(datasheet::Datasheet: blocks pads pads_of outline segment dialect is_matrix absolute_max_vdd
        power_on_source capacity common_counts command word find decode common_name segment_name output_name all_notes
        notes_about limits_at);
    fields!(document::Firmware: program run is_current made_steps may_run);
    members!(document::Firmware: mapped_run);
    fields!(document::Ran: run sequence recording);
    fields!(document::GlassFile: glass notes project);
    members!(document::GlassFile: is_project read);
    members!(document::History: record undo redo depth can_undo can_redo);
    fields!(document::Lines: run trace);
    members!(document::Lines: of_unit units_of senders blamed);
    members!(document::Layer: of get);
    fields!(document::Look: commons bias mirror_x mirror_y inverse millivolts);
    members!(document::Look: of);
    fields!(document::Scene: text clicked image lettering strokes look);
    members!(document::Scene: is_shown);
    members!(document::Sealed<program::Run>: json_len is new open);
    fields!(document::Document: setup glass steps draft recording firmware scene scene_steps pin_table pasted);
    members!(document::Document: has_steps_of_program opening editing taking running_state running_glass moved_to
        example_steps present_scene bulk cut_to brief to_file to_storage looks_like_file from_file from_storage
        to_link from_link new example buses apply);
    items!(document::Action: Splice Move Type Wire Glass Open Firmware Ran Scene PinTable Paste);
    fields!(drive::Scheme: commons bias);
    members!(drive::Scheme: new multiplex_name name frames_a_period repeated_common common across rms formula
        supply_for);
    fields!(drive::Supply: ratio gain potentiometer compensation);
    members!(drive::Supply: DEFAULT volts is_forbidden_pair is_allowed is_allowed_when_coldest nearest words);
    fields!(drive::Wave: levels);
    members!(drive::Wave: at minus rms mean);
    fields!(drive::Cascade: schemes clocked linked ticks history);
    members!(drive::Cascade: new wiring tick knock lead astray contrast);
    fields!(drive::Moment: phases asserting);
    fields!(drive::RateSetting: name word clock_hz frame_hz spread);
    fields!(drive::DriveAdvice: volts fit);
    fields!(driver::Target: setup glass settings notes);
    members!(driver::Target: new with_file);
    items!(driver::Language: C Arduino Rust MicroPython);
    members!(driver::Language: ALL name key);
    fields!(driver::Driver: folder summary notes files example_settings);
    members!(driver::Driver: to_zip by_path);
    items!(export::Format: Hex Sequence C Arduino Rust MicroPython I2cTransfer BusPirate Vcd BusPirate5);
    members!(export::Format: ALL EVERY key name extension fits advice);
    fields!(findings::Doubt: code message);
    members!(findings::Doubt: carried_by);
    items!(findings::Consequence: ChipHarmed GlassHarmed Blank Unanswered Misread TransferLost DataLost PictureInDoubt
        Incomplete Guessed NoEffect Unreliable Uncertain RandomPicture NoTraffic);
    items!(findings::Outcome: Right Doubtful Wrong);
    members!(findings::Outcome: of);
    items!(findings::Code: NoSuchAddress AddressIs8Bit SubaddressUnmatched WrongProtocol UndefinedCommand
        FactoryCommand PointerOutOfRange TruncatedFrame DisplayNeverEnabled RamUnwritten PixelsAsCommands VlcdTooHigh
        NeedsWait Timing Assumption OtherDevice AckMismatch NoResetPin StartsLate NotRead NoTraffic SupplyOutOfRange
        SleepTooLong NotInitialised PointerUnknown ForbiddenState WireOverflow);
    members!(findings::Code: error warning note);
    items!(findings::Severity: Error Warning Note);
    items!(findings::Remedy: Readdress SelectDevice Enable Wait SendAsData Reframe);
    fields!(findings::Finding: code severity place message consequence cause topic remedy places);
    members!(findings::Finding: fix_name fixed);
    items!(glass::image::Method: Nearest Threshold Dither);
    fields!(glass::Picture: 0);
    members!(glass::Picture: of_wires on_blank);
    fields!(glass::Preset: name source build);
    fields!(glass::Wire: device seg com);
    members!(glass::Wire: shifted shade name);
    items!(glass::Kind: Digit7 Digit14 Digit16 Point Colon Bar Icon);
    members!(glass::Kind: ALL name segments is_digit);
    fields!(glass::Element: kind name x y scale wires);
    members!(glass::Element: size outline covers centre wire label);
    fields!(glass::Glass: elements);
    members!(glass::Glass: picture datasheet default_for bounds part_at check wired label label_at commons push
        free_name repeat problems);
    fields!(guide::Control: label options start is_slider);
    fields!(guide::Figure: key title);
    members!(guide::Figure: FILL CASCADE named controls stage);
    fields!(guide::Frame: panels caption cursor);
    fields!(guide::Stage: document view timeline);
    members!(guide::Stage: frame);
    fields!(guide::Timeline: moments moments_a_second start repeats_from);
    fields!(guide::Answer: name value chapter words);
    fields!(guide::Chapter: key title from words parts);
    items!(guide::Diagram: Blocks Schematic);
    items!(guide::Link: Chapter View Command);
    items!(guide::Part: Paragraph Bullets Table Answers Figure Diagram Notes Missing);
    items!(guide::Span: Words Code Strong Inked Link Source Background);
    fields!(guide::Table: headings rows);
    fields!(guide::Remark: subject note);
    members!(guide::Remark: words);
    items!(guide::Ink: Plain Faint Fault Common Segment Across Clock Address Control Command Data Ack Pointer Counter
        Sync);
    members!(guide::Ink: named class);
    fields!(guide::Panel: width label svg);
    items!(hal::Mismatch: Text Picture Findings);
    items!(hal::Error: Setup Glass WrongBus NoSuchPin AddressNack DataNack SpiRead);
    members!(hal::I2c: at_hz);
    members!(hal::Pin: taking_ns);
    members!(hal::SpiBus: at_hz);
    members!(hal::SpiDevice: at_hz);
    members!(hal::Bench: check_text check_no_findings assert_text assert_no_findings i2c pin delay spi_bus spi new
        with_setup from_project with_glass with_pin_table with_neighbour now_ns screen trace sequence);
    fields!(import::Options: setup bus channels answers twin);
    members!(import::Options: new);
    fields!(import::Imported: reading sequence refusal);
    fields!(import::Question: key prompt answers chosen);
    fields!(import::Reading: format bus notes questions channel_names channels others recording is_source lines);
    members!(import::Reading: remarks);
    fields!(live::Traffic: steps origins recording);
    fields!(live::Tally: stray_clocks sent_in_reset unknown_reads);
    fields!(live::Board: tag neighbours twin);
    members!(live::Board: steps_so_far new setup machine now wait wait_until units tally rest_at drive record_edges
        driven sense i2c_start i2c_write i2c_read i2c_stop write read bit reset end_transfer claim_transfer
        state_interval remark steps origins finish interrupt);
    fields!(program::SourceFile: path text encoding);
    members!(program::SourceFile: pasted name extension BINARY is_binary);
    fields!(program::Program: files entry seconds settings);
    members!(program::Program: main_file add_files free_path paste_over new file);
    fields!(program::SourceLine: file line);
    fields!(program::Remark: at message);
    items!(program::Group: Question Program Pin Input);
    fields!(program::Setting: key group label value options);
    items!(program::Ending: NotRun Finished TimeUp Limit Crashed);
    fields!(program::Origin: sent units);
    fields!(program::Run: format refusal errors missing functions settings left_out notes printed ending ended
        ended_at bus stacks origins step_origins);
    members!(program::Run: origin stack lines_of_step lines_of_unit remarks);
    members!(render::Screen: ascii svg new pixels colour text icons shows);
    fields!(report::Report: version outcome transfers devices findings verdict input hardware_checks program);
    members!(report::Report: new of_run);
    fields!(report::ProgramReport: ending printed missing settings left_out);
    fields!(report::Transfer: address read cd bytes acks bits read_bits source);
    fields!(report::Device: chip ram shown registers drive);
    fields!(report::Drive: idle frame_hz on_rms off_rms vlcd);
    fields!(report::IdleOutputs: commons segments source);
    fields!(report::Finding: code severity transfer offset count message);
    items!(search::Target: Chip Command Register Pad Parameter Overview Guide);
    fields!(search::Hit: chip kind title detail target);
    fields!(sequence::Addition: op extends_previous);
    fields!(sequence::Host: sheet bus address);
    members!(sequence::Host: new of_step commands segment_transfer nibbles pixels read translate word);
    fields!(sequence::TextError: line column message);
    items!(sequence::Bit: Zero One Read);
    members!(sequence::Bit: grouped of run value pack unpack symbol);
    items!(sequence::Op: I2cWrite I2cRead Command Data Status Read Bits Wait Reset Note);
    members!(sequence::Op: units uses_bus address payload byte_at fits keyword);
    fields!(sequence::Recorded: start length acks got cut resolution shortest);
    fields!(sequence::Step: op comment recorded);
    members!(sequence::Step: with_record span recorded_ack);
    fields!(setup::Device: chip sa0 sub master);
    members!(setup::Device: new address answers);
    fields!(setup::Setup: chip devices bus vdd external_hz package);
    members!(setup::Setup: new sheet variant layout highest_vdd answers addresses first_at_each_address check
        with_devices next_device);
    fields!(trace::Token: units text role word name meaning acked);
    fields!(trace::Trace: setup steps labels findings end timer_changes);
    members!(trace::Trace: run token_span tokens token summary verdict hardware_checks units units_of cursor_after
        steps_begun place state_at state_from replay landings next_change next_finding findings_at is_timed
        cursor_at_time);
}

/// These cannot be named without their arguments' types.
#[test]
fn so_is_every_generic_method() {
    _ = || chip::Grid::from_fn(1, 1, |_, _| None);
    _ = |log: &mut chip::Log, kind| log.report(kind, 0, |finding| finding);
    _ = |word: datasheet::Word| word.with(b'M', 0u8);
    _ = |scheme: drive::Scheme| scheme.segment(|_| 0.0);
    _ = |code| (findings::Doubt::new(code, ""), findings::Doubt::not_read(""));
    _ = |kind| glass::Element::new(kind, "");
    _ = |bench: &hal::Bench| (bench.check_picture(&[""]), || bench.assert_picture(&[""])).0;
    _ = || program::SourceFile::new("", "");
    _ = |report: report::Report, trace| report.with_sources(trace, |_| Vec::new());
    _ = |step: sequence::Step| step.commented("");
}
