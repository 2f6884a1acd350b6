//! The hash by which a published file is known.

use crate::disk;

/// Text is hashed with `\n` line ends, which a Windows checkout changes.
pub fn fingerprint(name: &str, bytes: &[u8]) -> String {
    if name.ends_with(".pdf") || !bytes.contains(&b'\r') {
        return disk::sha256(bytes);
    }
    let mut text = Vec::with_capacity(bytes.len());
    for (at, byte) in bytes.iter().enumerate() {
        if !bytes[at..].starts_with(b"\r\n") {
            text.push(*byte);
        }
    }
    disk::sha256(&text)
}
