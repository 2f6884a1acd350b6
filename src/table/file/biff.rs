//! The records and strings of Excel 97's file format, as [MS-XLS] describes them.

const CONTINUE: u16 = 0x3c;

/// A record's bytes, which go on in the `CONTINUE` records after it. Every read gives `None` past the end.
pub struct Record<'a> {
    pub kind: u16,
    bytes: &'a [u8],
    /// The stream after `bytes`.
    rest: &'a [u8],
}

/// The record at the start of `stream`.
pub fn record(stream: &[u8]) -> Option<Record<'_>> {
    let ([low, high, short, long], body) = stream.split_first_chunk()?;
    let (bytes, rest) = body.split_at_checked(u16::from_le_bytes([*short, *long]).into())?;
    Some(Record { kind: u16::from_le_bytes([*low, *high]), bytes, rest })
}

impl<'a> Record<'a> {
    pub fn following(&self) -> Option<Self> {
        record(self.rest)
    }

    pub fn remaining(&self) -> usize {
        self.bytes.len()
    }

    fn carry_on(&mut self) -> Option<()> {
        *self = Self { kind: self.kind, ..self.following().filter(|next| next.kind == CONTINUE)? };
        Some(())
    }

    pub fn byte(&mut self) -> Option<u8> {
        while self.bytes.is_empty() {
            self.carry_on()?;
        }
        self.bytes.split_off_first().copied()
    }

    pub fn array<const N: usize>(&mut self) -> Option<[u8; N]> {
        let mut bytes = [0; N];
        bytes.iter_mut().try_for_each(|byte| self.byte().map(|read| *byte = read))?;
        Some(bytes)
    }

    pub fn skip(&mut self, count: usize) -> Option<()> {
        (0..count).try_for_each(|_| self.byte().map(drop))
    }

    pub fn short(&mut self) -> Option<usize> {
        self.array().map(|bytes| u16::from_le_bytes(bytes).into())
    }

    pub fn long(&mut self) -> Option<u32> {
        self.array().map(u32::from_le_bytes)
    }

    /// A string of `length` characters, with its flags before it and its formatting after it.
    pub fn text(&mut self, length: usize) -> Option<String> {
        let flags = self.byte()?;
        let runs = if flags & 8 != 0 { self.short()? } else { 0 };
        let phonetics = if flags & 4 != 0 { self.long()? as usize } else { 0 };
        let mut is_wide = flags & 1 != 0;
        let mut units = Vec::new();
        while units.len() < length {
            // Each continuation says anew how wide its characters are.
            if self.bytes.is_empty() {
                is_wide = self.byte()? & 1 != 0;
            }
            units.push(if is_wide { self.short()? as u16 } else { self.byte()?.into() });
        }
        self.skip(phonetics.saturating_add(4 * runs))?;
        Some(String::from_utf16_lossy(&units))
    }

    /// A string after its length.
    pub fn counted_text(&mut self) -> Option<String> {
        self.short().and_then(|length| self.text(length))
    }

    /// A number that is packed into four bytes.
    pub fn packed_number(&mut self) -> Option<f64> {
        let packed = self.long()?;
        let number = if packed & 2 != 0 {
            f64::from(packed.cast_signed() >> 2)
        } else {
            f64::from_bits(u64::from(packed & !3) << 32)
        };
        Some(if packed & 1 != 0 { number / 100.0 } else { number })
    }
}
