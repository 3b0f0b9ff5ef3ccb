//! The first words of the instructions that are looked for in an image.

pub const NOP: u16 = 0x0000;
/// The address is in the next word; `JMP_HIGH` sets its seventeenth bit.
pub const JMP: u16 = 0x940C;
pub const JMP_HIGH: u16 = 0x940D;
pub const CALL: u16 = 0x940E;
pub const CALL_HIGH: u16 = 0x940F;
pub const IJMP: u16 = 0x9409;
pub const EIJMP: u16 = 0x9419;
pub const ICALL: u16 = 0x9509;
pub const EICALL: u16 = 0x9519;
pub const RET: u16 = 0x9508;
pub const RETI: u16 = 0x9518;
pub const SLEEP: u16 = 0x9588;
pub const SPM: u16 = 0x95E8;
pub const CBI_FIRST: u16 = 0x9800;
pub const CBI_LAST: u16 = 0x98FF;
/// The low 12 bits are a signed offset from the next instruction, so the last of the range jumps to itself.
pub const RJMP_TO_NEXT: u16 = 0xC000;
pub const RJMP_TO_SELF: u16 = 0xCFFF;
pub const RCALL_OF_NEXT: u16 = 0xD000;
pub const RCALL_OF_SELF: u16 = 0xDFFF;
/// What erased flash holds.
pub const ERASED: u16 = 0xFFFF;
/// Each without its register.
pub const SBIW_ONE: u16 = 0x9701;
pub const SUBI_ONE: u16 = 0x5001;
pub const SBCI_ZERO: u16 = 0x4000;
/// Of r22 to r25, where a function leaves a long, and of r24 to r27, where older compilers move it.
pub const COMPARISONS_WITH_1000: [[u16; 4]; 2] = [[0x3E68, 0x4073, 0x0581, 0x0591], [0x3E88, 0x4093, 0x05A1, 0x05B1]];
/// `in r, TCNT0`, without its register.
pub const READ_TIMER_0: u16 = 0xB406;
/// Each without its offset.
pub const BRNE: u16 = 0xF401;
pub const BRCS: u16 = 0xF000;

/// To the instruction so many words before the branch.
pub fn branch_back(branch: u16, words: usize) -> u16 {
    branch | (0x7F - words as u16) << 3
}

/// MOVW, CPC, SBC, CP, SUB or a conditional branch.
pub fn only_compares(word: u16) -> bool {
    word >> 8 == 0x01 || matches!(word >> 10, 0b01 | 0b10 | 0b101 | 0b110 | 0b11_1100 | 0b11_1101)
}
