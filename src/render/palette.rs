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
        let mut shades = (0..=20).rev().map(|twentieths| darkened(colour, twentieths));
        // WCAG asks for a contrast of 4.5.
        let accent = shades.find(|shade| contrast(tint, *shade) >= 4.8).unwrap_or_default();
        Self { brand: hex(colour), accent: hex(accent), tint: hex(tint) }
    }
}

fn darkened(colour: [u8; 3], twentieths: u16) -> [u8; 3] {
    colour.map(|channel| (u16::from(channel) * twentieths / 20) as u8)
}

fn hex([red, green, blue]: [u8; 3]) -> String {
    format!("#{red:02x}{green:02x}{blue:02x}")
}

fn contrast(light: [u8; 3], dark: [u8; 3]) -> f64 {
    (luminance(light) + 0.05) / (luminance(dark) + 0.05)
}

fn luminance(colour: [u8; 3]) -> f64 {
    let [red, green, blue] = colour.map(|channel| match f64::from(channel) / 255.0 {
        dark @ ..=0.04045 => dark / 12.92,
        light => ((light + 0.055) / 1.055).powf(2.4),
    });
    0.2126 * red + 0.7152 * green + 0.0722 * blue
}
