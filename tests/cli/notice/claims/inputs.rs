//! Writes a made-up supplier's input files.

use nencho::Decimal;

use super::bill::{BASIC_RATE, ENERGY_RATES, KW, KWH, MINIMUM_CHARGE};
use super::month::Month;
use super::supplier::*;
use crate::support::{PRICES, Ws};

pub fn write(ws: &Ws, supplier: &Supplier) {
    write_observed(ws, supplier);
    ws.write("inputs/levy.toml", levy_file(supplier));
    for subsidy in &supplier.subsidies {
        ws.write(format!("inputs/subsidies/{}.toml", subsidy.id), subsidy_file(subsidy));
    }
    for tariff in &supplier.tariffs {
        ws.write(format!("inputs/tariffs/{}.toml", tariff.id), tariff_file(supplier, tariff));
        if let Some(model) = tariff.model {
            ws.write(format!("inputs/plans/{}.toml", tariff.id), plan_file(tariff, model));
        }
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

fn yen(sen: Sen) -> Decimal {
    Decimal::new(sen, 2)
}

fn levy_file(supplier: &Supplier) -> String {
    let year = |(first, rate): (Month, Sen)| {
        format!("[[levy]]\nmonths = '{first}..{}'\nrate = {}\n", first + 11, yen(rate))
    };
    let [old, new] = supplier.levy;
    [(NEW_LEVY - 12, old), (NEW_LEVY, new)].map(year).concat()
}

fn subsidy_file(subsidy: &Subsidy) -> String {
    let name = subsidy.name;
    let end = if subsidy.end_is_known { "until" } else { "known_until" };
    let last = subsidy.rates.keys().last().unwrap();
    let mut file = format!(
        "name = '{name}'\nvoltages = ['low', 'high']\nfrom = '{FOUNDED}'\n{end} = '{last}'\n"
    );
    for (month, &rate) in &subsidy.rates {
        let (low, high) = (yen(rate * 2), yen(rate));
        file += &format!("[[rate]]\nmonths = '{month}'\nlow = {low}\nhigh = {high}\n");
    }
    file
}

fn plan_file(tariff: &Tariff, model: Model) -> String {
    let standing_charge = match tariff.block() {
        Some(Row { id, .. }) => {
            let price = yen(MINIMUM_CHARGE);
            format!("minimum = {{ kwh = {BLOCK_KWH}, price = {price}, row = '{id}' }}")
        }
        None => format!("basic = {{ per = 'kW', price = {} }}", yen(BASIC_RATE)),
    };
    let mut file = String::from("name = '標準メニュー'\n");
    let firsts = [FOUNDED].into_iter().chain(model.new_rates_in);
    for (from, rate) in firsts.zip(ENERGY_RATES.map(yen)) {
        file += &format!(
            "[[rates]]
            from = '{from}'
            {standing_charge}
            tiers = [{{ price = {rate} }}]\n"
        );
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
    for tariff in notice.tariffs.iter().map(|&at| &supplier.tariffs[at]) {
        file.extend(tariff.model.map(|model| bill_block(notice, tariff, model)));
    }
    file
}

fn bill_block(notice: &Notice, tariff: &Tariff, model: Model) -> String {
    let id = &tariff.id;
    let mut block = if notice.is_overview() {
        format!("[[bill]]\ntariff = '{id}'\n")
    } else {
        "[bill]\n".into()
    };
    let size = if tariff.block().is_some() { "contract_kw" } else { "contract" };
    block += &format!("plan = '{id}'\nkwh = {KWH}\n{size} = {KW}\n");
    block.extend(model.is_in_the_set.then_some("set = 'second'\n"));
    block
}

fn tariff_file(supplier: &Supplier, tariff: &Tariff) -> String {
    let taken = &supplier.subsidies[..tariff.subsidies];
    let subsidies: Vec<_> = taken.iter().map(|subsidy| subsidy.id).collect();
    let mut file = format!(
        "name = '{}（{}エリア）'
        area = '{}'
        months_of_use = {}
        levy = {}
        subsidies = {subsidies:?}\n",
        tariff.plan, tariff.area.name, tariff.area.id, supplier.months_of_use, tariff.levy
    );
    file.extend(tariff.rows.iter().map(row_block));
    file.extend(tariff.fuel.map(|fuel| fuel_blocks(tariff, fuel)));
    file.extend(tariff.island.then(|| island_block(tariff)));
    file.extend(tariff.market.then(|| market_block(tariff)));
    file.extend(tariff.fixed.map(|fixed| fixed_blocks(tariff, fixed)));
    file.extend(tariff.charges.iter().map(|(&from, &rate)| charge_block(tariff, from, rate)));
    file.extend(tariff.own_formula.then(formula_block));
    file.extend(tariff.tax.then(tax_block));
    file.extend(tariff.set.map(set_block));
    file
}

/// An inline table with a value for each of some rows.
fn by_row(rows: &[Row], value: impl Fn(Row) -> Decimal) -> String {
    let entries: Vec<_> = rows.iter().map(|&row| format!("{} = {}", row.id, value(row))).collect();
    format!("{{ {} }}", entries.join(", "))
}

fn row_block(row: &Row) -> String {
    let Row { id, label, capped, .. } = row;
    let voltage = row.voltage.id();
    let mut block = format!(
        "[[row]]\nid = '{id}'\nlabel = '{label}'\nvoltage = '{voltage}'\ncapped = {capped}\n"
    );
    if row.voltage != Voltage::Low {
        block += &format!("group = '{}'\n", row.voltage.name());
    }
    if row.is_block {
        block += &format!("deemed_kwh = {BLOCK_KWH}\n");
    }
    block
}

fn fuel_blocks(tariff: &Tariff, fuel: Fuel) -> String {
    let lag = fuel.lag;
    let mut blocks = String::new();
    for (from, terms) in [(FOUNDED, fuel.founding)].into_iter().chain(fuel.revision) {
        let base = terms.base;
        let units = by_row(&tariff.rows, |row| Decimal::new(terms.unit(row) * 100, 3));
        blocks += &format!(
            "[[fuel]]
            from = '{from}'
            window = {{ months = 3, lag = {lag} }}
            weights = {{ lng = 0.3, coal = 0.6 }}
            base_price = {base}
            base_units = {units}\n"
        );
        blocks.extend(terms.cap.map(|cap| format!("cap = {cap}\n")));
    }
    blocks
}

fn island_block(tariff: &Tariff) -> String {
    let lag = tariff.lag();
    let units = by_row(&tariff.rows, |row| Decimal::new(row.kwh() * 10, 3));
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
    let usual = by_row(&tariff.rows, |_| Decimal::new(200, 3));
    let summer = by_row(&tariff.rows, |_| Decimal::new(300, 3));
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
    let amounts = by_row(&tariff.rows, |_| yen(amount));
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

fn charge_block(tariff: &Tariff, from: Month, rate: Sen) -> String {
    let opening = format!("[[fixed]]\nid = 'capacity'\nfrom = '{from}'\n");
    if rate == 0 {
        return opening + "none = true\n";
    }
    let rows = Vec::from_iter(tariff.rows.iter().copied().filter(|row| !row.is_block));
    let ids = Vec::from_iter(rows.iter().map(|row| row.id));
    let amounts = by_row(&rows, |_| yen(rate));
    format!(
        "{opening}label = '{CHARGE_LABEL}'
        per = 'kW'
        rows = {ids:?}
        amounts = {amounts}\n"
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

fn set_block(Set { difference, division, first, last }: Set) -> String {
    let difference = match difference {
        Difference::LateSubsidy => "subsidy_delay = 1".into(),
        Difference::LateMarket => "market_delay = 1".into(),
        Difference::OldParameters => format!("parameters_of = '{FOUNDED}'"),
    };
    let Division { main, second } = division;
    let mut block = format!(
        "[[set]]
        id = 'second'
        from = '{first}'
        main_label = '{main}'
        label = '{second}'
        {difference}\n"
    );
    block.extend(last.map(|last| format!("until = '{last}'\n")));
    block
}
