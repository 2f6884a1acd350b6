//! The shades of the supplier's colour.

use serde::Serialize;

#[derive(Serialize)]
pub struct Palette {
    /// The colour as given, for decoration.
    pub brand: String,
    /// Darkened as far as text needs to be legible on white and on the tint.
    pub accent: String,
    pub tint: String,
}

impl Palette {
    pub fn of(colour: [u8; 3]) -> Self {
        let tint = colour.map(|channel| 255 - (255 - channel) / 10);
        let shades =
            (0..=20).rev().map(|step| colour.map(|channel| (u16::from(channel) * step / 20) as u8));
        // WCAG asks for a contrast of 4.5.
        let accent = shades
            .into_iter()
            .find(|shade| (luminance(tint) + 0.05) / (luminance(*shade) + 0.05) >= 4.8);
        let hex = |[red, green, blue]: [u8; 3]| format!("#{red:02x}{green:02x}{blue:02x}");
        Self { brand: hex(colour), accent: hex(accent.unwrap_or_default()), tint: hex(tint) }
    }
}

fn luminance(colour: [u8; 3]) -> f64 {
    let [red, green, blue] = colour.map(|channel| match f64::from(channel) / 255.0 {
        dark @ ..=0.04045 => dark / 12.92,
        light => ((light + 0.055) / 1.055).powf(2.4),
    });
    0.2126 * red + 0.7152 * green + 0.0722 * blue
}
