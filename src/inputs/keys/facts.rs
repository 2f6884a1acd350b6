//! The keys of fuel prices, spot means, the levy, subsidies, series, days off and stated prices.
