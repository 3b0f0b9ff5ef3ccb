//! What a register or a call is for, as far as its name tells.

use super::super::handlers::timer_in;
use crate::patterns::pattern;
use crate::rig::PinAction;
use regex_lite::Regex;
use std::sync::LazyLock;

#[derive(Clone, Debug, PartialEq)]
pub enum Role {
    /// It sets a field of a timer, such as `period`. See [`super::timers`].
    Setting(&'static str),
    /// It takes a prescaler and a period.
    TimeBase,
    /// It starts a timer, or stops it.
    Switch(bool),
    /// A timer's or a clock's count.
    Counter,
    Flags,
    /// A serial port's data.
    Serial,
    /// It brings a value in from the world, as a converter's does.
    Measurement,
    Sleep {
        is_deep: bool,
    },
    Other,
}

/// The first that fits counts.
static ROLES: LazyLock<Vec<(Regex, Role)>> = LazyLock::new(|| {
    let roles = [
        (
            r"^(ADC[LHW]?|ADRES[LH]?|ADC\d?_(DR|RES|DATA)[LH]?|ADC1[02]MEM\d*)$|adc.*(value|read|raw)|random",
            Role::Measurement,
        ),
        (
            concat!(
                r"^(UDR\d?|SBUF|(RC|TX)REG\d?|UCA\d[RT]XBUF|(LP)?US?ART\d?_[RT]?DR)$|us?art.*(receive|",
                r"send)_?(data|byte)8?$"
            ),
            Role::Serial,
        ),
        (r"Enter_?(STOP|STANDBY)|deep_?sleep(mode)?$|standby_?mode$", Role::Sleep { is_deep: true }),
        (r"Enter_?SLEEP|to_sleep_?mode$", Role::Sleep { is_deep: false }),
        (r"CLK_(HSIPrescaler|SYSCLKDiv)Config", Role::Setting("divider")),
        (r"[gs]et_?counter$|_(CNTR?|COUNTER)[HL]?$|^TCNT\d[HL]?$|^TMR\d[HL]?$|^T[HL][01]$", Role::Counter),
        (
            r"(SR\d?|IF\d?|IFG\d?|IFR\d?|INTF|IV|^TCON)$|(get|is)\w*(status|flag|pending|_it)|flag_?get|get_?flag",
            Role::Flags,
        ),
        (r"TimeBaseInit$", Role::TimeBase),
        (r"^TIM[2-6]_PSCR$", Role::Setting("exponent")),
        (r"_PSCR?[HL]?$|prescaler(config)?$", Role::Setting("prescaler")),
        (r"_(ARR[HL]?|CAR)$|period$|reload(_set)?$|SetMAT0$", Role::Setting("period")),
        (r"_D?IER$", Role::Setting("interrupts")),
        (r"_(CR1|CTL0|CTLR1|CR1_CEN)$|(TIM\d*|RTC|AWU)_Cmd$|RTC_ITConfig$", Role::Setting("on")),
        (
            r"_(Start\w*|enable|enable_?counter)$|Set(WakeUpTimer|Alarm)_IT$|Second_IT$|RTC_WakeUpCmd$",
            Role::Switch(true),
        ),
        (r"_(Stop\w*|disable|disable_?counter)$", Role::Switch(false)),
    ];
    roles.into_iter().map(|(names, role)| (pattern(&format!("(?i){names}")), role)).collect()
});

/// After a port's name. One that both sets and clears has the pins to clear in its upper half.
static PIN_ROLES: LazyLock<Vec<(Regex, PinAction)>> = LazyLock::new(|| {
    let roles = [
        ("OUTSET|SET|PSOR|W1TS|BSRR|BSHR|BOP", PinAction::Set),
        ("OUTCLR|CLR|PCOR|W1TC|BCR?|BRR", PinAction::Clear),
        ("OUTTGL|TOG|TG|PTOR", PinAction::Toggle),
        ("PDIR|INDR|IDR|DIN|ISTAT|PIN|IN", PinAction::Read),
        ("PDDR|DIR|DDR|OE", PinAction::Direct),
        ("PDOR|OUTDR|ODR|DOUT|OUT|OCTL|DATA|LAT", PinAction::Write),
    ];
    roles.into_iter().map(|(names, action)| (pattern(&format!("^(.+?)_?({names})$")), action)).collect()
});
static SETS_PINS_UP: LazyLock<Regex> =
    LazyLock::new(|| pattern(r"(SEL\d?|REN|IES?|MODER?|PU|PD|PUD|CTL\d?|CFG\w*|CR\w?|CON|EN)$"));

/// A name, and what follows from it.
#[derive(Clone, Debug)]
pub struct Meaning {
    pub role: Role,
    /// The timer or the clock that it names.
    pub owner: Option<String>,
}

impl Meaning {
    pub fn of(name: &str) -> Self {
        let role = ROLES.iter().find(|(names, _)| names.is_match(name)).map_or(Role::Other, |found| found.1.clone());
        Self { role, owner: owner_in(name) }
    }
}

pub fn owner_in(name: &str) -> Option<String> {
    static NUMBERED: LazyLock<Regex> = LazyLock::new(|| pattern(r"^(?:TCNT|TIFR|T[HL]|T)(\d)(?:[HL]|IF)?$"));
    let upper = name.to_uppercase();
    let clock =
        ["RTC", "AWU"].into_iter().find(|clock| upper.contains(clock)).or(upper.starts_with("CLK_").then_some("clock"));
    clock
        .map(String::from)
        .or_else(|| timer_in(name))
        .or_else(|| NUMBERED.captures(name).map(|found| format!("T{}", &found[1])))
}

/// The port that a register is taken to be part of, and what it does there. One with no telling name is a port.
pub fn pin_role(name: &str) -> Option<(String, PinAction)> {
    let known = PIN_ROLES.iter().find_map(|(names, action)| Some((names.captures(name)?[1].to_owned(), *action)));
    known.or_else(|| (!SETS_PINS_UP.is_match(name)).then(|| (name.into(), PinAction::Write)))
}

pub fn sets_and_clears(name: &str) -> bool {
    ["BSRR", "BSHR", "BOP"].iter().any(|end| name.ends_with(end))
}
