//! Writes a made-up supplier's input files.

use nencho::Decimal;

use super::supplier::*;
use crate::support::{PRICES, Ws};

pub fn write(ws: &Ws, supplier: &Supplier) {
    write_observed(ws, supplier);
    for subsidy in &supplier.subsidies {
        ws.write(format!("inputs/subsidies/{}.toml", subsidy.id), subsidy_file(subsidy));
    }
    for tariff in &supplier.tariffs {
        ws.write(format!("inputs/tariffs/{}.toml", tariff.id), tariff_file(supplier, tariff));
    }
    for notice in &supplier.notices {
        ws.write(format!("inputs/notices/{}.toml", notice.id), notice_file(supplier, notice));
    }
}

fn write_observed(ws: &Ws, supplier: &Supplier) {
    let mut averages = String::new();
    let mut means = String::new();
    let mut costs = String::from("name = '調達費'\n[values]\n");
    for (&month, Observed { crude, lng, coal, spot, cost }) in &supplier.observed {
        let first = month - 2;
        let last_day = month.last_day();
        averages += &format!(
            "[[average]]
            window = '{first}..{month}'
            crude = {crude}
            lng = {lng}
            coal = {coal}\n"
        );
        means += &format!(
            "[[mean]]
            area = 'tokyo'
            from = {month}-01
            until = {month}-{last_day}
            hours = '00:00-24:00'
            price = {spot}.00\n"
        );
        costs += &format!("'{month}' = {cost}.00\n");
    }
    ws.write(PRICES, averages);
    ws.write("inputs/spot-prices.toml", means);
    ws.write("inputs/series/cost.toml", costs);
}

fn subsidy_file(subsidy: &Subsidy) -> String {
    let name = subsidy.name;
    let end = if subsidy.end_is_known { "until" } else { "known_until" };
    let last = subsidy.rates.keys().last().unwrap();
    let mut file =
        format!("name = '{name}'\nvoltages = ['high']\nfrom = '{FOUNDED}'\n{end} = '{last}'\n");
    for (month, &rate) in &subsidy.rates {
        file += &format!("[[rate]]\nmonths = '{month}'\nhigh = {}\n", Decimal::new(rate, 2));
    }
    file
}

fn notice_file(supplier: &Supplier, notice: &Notice) -> String {
    let ids: Vec<_> = notice.tariffs.iter().map(|&at| &supplier.tariffs[at].id).collect();
    let mut file =
        format!("publisher = '見本電力'\nlayout = '{}'\nfrom = '{FOUNDED}'\n", notice.layout);
    if notice.is_overview() {
        file += &format!("name = '一覧'\ntariffs = {ids:?}\n");
    } else {
        file += &format!("tariff = {:?}\n", ids[0]);
    }
    file.extend(notice.months.map(|months| format!("months = {months}\n")));
    file
}

fn tariff_file(supplier: &Supplier, tariff: &Tariff) -> String {
    let taken = &supplier.subsidies[..tariff.subsidies];
    let subsidies: Vec<_> = taken.iter().map(|subsidy| subsidy.id).collect();
    let mut file = format!(
        "name = '{}'\narea = 'tokyo'\nmonths_of_use = {}\nsubsidies = {subsidies:?}\n",
        tariff.id, supplier.months_of_use
    );
    file.extend(tariff.rows.iter().map(row_block));
    file.extend(tariff.fuel.map(|fuel| fuel_blocks(tariff, fuel)));
    file.extend(tariff.island.then(|| island_block(tariff)));
    file.extend(tariff.market.then(|| market_block(tariff)));
    file.extend(tariff.fixed.map(|fixed| fixed_blocks(tariff, fixed)));
    file.extend(tariff.own_formula.then(formula_block));
    file.extend(tariff.tax.then(tax_block));
    file.extend(tariff.set.map(set_block));
    file
}

/// An inline table that gives every row the same value.
fn by_row(tariff: &Tariff, value: &str) -> String {
    let entries: Vec<_> = tariff.rows.iter().map(|row| format!("{} = {value}", row.id)).collect();
    format!("{{ {} }}", entries.join(", "))
}

fn row_block(Row { id, label, capped }: &Row) -> String {
    format!("[[row]]\nid = '{id}'\nlabel = '{label}'\nvoltage = 'high'\ncapped = {capped}\n")
}

fn fuel_blocks(tariff: &Tariff, fuel: Fuel) -> String {
    let revision = fuel.revised_in.map(|month| (month, fuel.base + BASE_STEP));
    let lag = fuel.lag;
    let units = by_row(tariff, "0.200");
    let mut blocks = String::new();
    for (from, base) in [(FOUNDED, fuel.base)].into_iter().chain(revision) {
        blocks += &format!(
            "[[fuel]]
            from = '{from}'
            window = {{ months = 3, lag = {lag} }}
            weights = {{ lng = 0.3, coal = 0.6 }}
            base_price = {base}
            base_units = {units}\n"
        );
        blocks.extend(fuel.cap.map(|cap| format!("cap = {cap}\n")));
    }
    blocks
}

fn island_block(tariff: &Tariff) -> String {
    let lag = tariff.lag();
    let units = by_row(tariff, "0.010");
    format!(
        "[[island]]
        from = '{FOUNDED}'
        window = {{ months = 3, lag = {lag} }}
        weights = {{ crude = 1.0 }}
        base_price = 75000
        base_units = {units}\n"
    )
}

fn market_block(tariff: &Tariff) -> String {
    let usual = by_row(tariff, "0.200");
    let summer = by_row(tariff, "0.300");
    format!(
        "[[market]]
        from = '{FOUNDED}'
        area = 'tokyo'
        window = {{ months = 1, lag = 2 }}
        bands = [{{ id = 'all-day', label = '全日', hours = '00:00-24:00', weight = 1 }}]
        base_price = 8.00
        coefficients = {usual}
        seasons = [{{ label = '夏季', months = [7, 8, 9], coefficients = {summer} }}]\n"
    )
}

fn fixed_blocks(tariff: &Tariff, Fixed { first, last, amount }: Fixed) -> String {
    let amounts = by_row(tariff, &Decimal::new(amount, 2).to_string());
    let after = last + 1;
    format!(
        "[[fixed]]
        from = '{first}'
        label = '{FIXED_LABEL}'
        amounts = {amounts}
        [[fixed]]
        from = '{after}'
        none = true\n"
    )
}

fn formula_block() -> String {
    format!(
        "[[term]]
        id = 'own'
        label = '{OWN_LABEL}'
        from = '{FOUNDED}'
        formula = 'ROUND(cost / 2, 2)'
        values.cost = {{ label = '調達費', series = 'cost' }}\n"
    )
}

fn tax_block() -> String {
    format!("[[tax]]\nfrom = '{FOUNDED}'\nrate = 10\nrounding = 'ROUND'\n")
}

fn set_block(set: Set) -> String {
    let difference = match set {
        Set::LateSubsidy => "subsidy_delay = 1".into(),
        Set::LateMarket => "market_delay = 1".into(),
        Set::OldParameters => format!("parameters_of = '{FOUNDED}'"),
    };
    let from = FOUNDED + 1;
    format!(
        "[[set]]
        id = 'second'
        from = '{from}'
        main_label = '一般のお客さま'
        label = '{SET_LABEL}'
        {difference}\n"
    )
}
