//! A made-up supplier whose prices are easy to work out by hand.

use super::{PRICES, Ws};

/// Under [`row_and_fuel_term`], the averages are 49,000 yen for the bill of 2026-04 and 50,700 for
/// that of 2026-05.
pub fn with_two_months_of_prices() -> Ws {
    let ws = Ws::empty();
    ws.write("inputs/settings.toml", "publisher = \"架空電力\"");
    ws.write(
        PRICES,
        "[[average]]\nwindow = \"2025-11..2026-01\"\ncrude = 60000\nlng = 80000\ncoal = 20000\n\
         [[average]]\nwindow = \"2025-12..2026-02\"\ncrude = 62000\nlng = 82000\ncoal = 22000\n",
    );
    ws
}

/// The tables of a tariff that moves by 0.2 yen for each 1,000 yen from its base price.
pub fn row_and_fuel_term(base_price: u32) -> String {
    format!(
        "[[row]]\nid = \"metered\"\nlabel = \"1kWhにつき\"\nvoltage = \"low\"\n\
         [[fuel]]\nfrom = \"2025-04\"\nweights = {{ crude = 0.2, lng = 0.4, coal = 0.25 }}\n\
         base_price = {base_price}\nbase_units = {{ metered = 0.2 }}\n"
    )
}
