//! Recording a month's subsidy or levy once it is announced.

use std::collections::BTreeMap;
use std::str::FromStr;

use rust_decimal::Decimal;

use crate::inputs::changes::{Changes, block, number};
use crate::inputs::load::Inputs;
use crate::inputs::ranges::RATE;
use crate::pricing::{LEVY_FILE, Month, Period, Voltage, amount, spelling};
use crate::problem::{Problem, suggest};

/// `[ID:]low=4.50,high=2.30` or `[ID:]none`.
#[derive(Clone, Debug)]
pub struct SubsidyRates {
    id: Option<String>,
    /// Empty for none.
    rates: BTreeMap<Voltage, Decimal>,
}

impl FromStr for SubsidyRates {
    type Err = String;
    fn from_str(text: &str) -> Result<Self, String> {
        let text = spelling::narrow(text);
        let (id, list) = text
            .split_once(':')
            .map_or((None, text.as_str()), |(id, list)| (Some(id.to_owned()), list));
        let rate = |pair: &str| {
            let usage = "write `none`, or rates as low=4.50,high=2.30";
            let (key, rate) = pair.split_once('=').ok_or(usage)?;
            let voltage = Voltage::ALL
                .into_iter()
                .find(|voltage| voltage.key() == key.trim())
                .ok_or(usage)?;
            Ok::<_, String>((voltage, RATE.admit(spelling::amount(rate)?)?))
        };
        // PowerShell passes an unquoted comma list with spaces in place of the commas.
        let pairs = list.split([',', ' ']).filter(|pair| !pair.is_empty());
        let rates = if list == "none" {
            BTreeMap::new()
        } else {
            pairs.map(rate).collect::<Result<_, _>>()?
        };
        if rates.is_empty() && list != "none" {
            Err("write `none` for no subsidy".into())
        } else {
            Ok(Self { id, rates })
        }
    }
}

pub fn record_subsidy(
    inputs: &Inputs,
    changes: &mut Changes,
    month: Month,
    given: &SubsidyRates,
    source: Option<&str>,
) -> Result<(), Problem> {
    let all = &inputs.subsidies;
    let found = match (&given.id, &all[..]) {
        (Some(id), _) => all.iter().find(|subsidy| subsidy.id == *id),
        (None, [only]) => Some(only),
        (None, _) => None,
    };
    let subsidy = found.ok_or_else(|| {
        let hint = suggest(given.id.as_deref().unwrap_or(""), all.iter().map(|subsidy| subsidy.id.as_str()));
        Problem::new("--subsidy must start with the name of a file in inputs/subsidies, as in `national:none`", hint)
    })?;
    let voltages: Vec<&str> = subsidy.voltages.iter().map(|voltage| voltage.key()).collect();
    if !given.rates.is_empty()
        && (given.rates.len() != voltages.len()
            || !subsidy.voltages.iter().all(|v| given.rates.contains_key(v)))
    {
        let message = format!(
            "the subsidy `{}` needs a rate for exactly these voltages: {}",
            subsidy.id,
            voltages.join(", ")
        );
        return Err(Problem::new(
            message,
            format!("write --subsidy {}=RATE", voltages.join("=RATE,")),
        ));
    }
    if subsidy.is_known(month) {
        let recorded = subsidy
            .rates
            .terms(month)
            .into_iter()
            .flatten()
            .map(|(voltage, rate)| (*voltage, rate.value));
        if recorded.collect::<BTreeMap<_, _>>() == given.rates {
            return Ok(());
        }
        let place =
            subsidy.rates.version(month).map_or(&subsidy.known_place, |version| &version.place);
        return Err(place.problem(
            format!("the subsidy for {month} is already recorded otherwise"),
            "if that is wrong, edit this file",
        ));
    }
    let rates =
        given.rates.iter().map(|(voltage, rate)| (voltage.key(), number(amount::padded(*rate, 2))));
    let pairs = [("months", month.to_string().into())].into_iter().chain(rates);
    let pairs = pairs
        .chain(given.rates.is_empty().then(|| ("none", true.into())))
        .chain(source.map(|s| ("source", s.into())));
    changes
        .blocks(&inputs.root, &subsidy.known_place.file, "rate", |blocks| blocks.push(block(pairs)))
}

/// Records the levy for the rest of its year, May to April, as far as that is not known yet.
pub fn record_levy(
    inputs: &Inputs,
    changes: &mut Changes,
    month: Month,
    rate: Decimal,
    source: Option<&str>,
) -> Result<(), Problem> {
    let levy = &inputs.facts.levy;
    if let Some(known) = levy.terms(month) {
        let problem = known.place.problem(
            format!("the levy for {month} is already recorded as {}", known.value),
            "if that is wrong, edit this file",
        );
        return if known.value == rate { Ok(()) } else { Err(problem) };
    }
    let may = month - (month.number() as i32 - 5).rem_euclid(12);
    let unknown = |month: &Month| levy.version(*month).is_none();
    let first = Period { first: may, last: month }
        .months()
        .rev()
        .take_while(unknown)
        .last()
        .unwrap_or(month);
    let last = Period { first: month, last: may + 11 }
        .months()
        .take_while(unknown)
        .last()
        .unwrap_or(month);
    let pairs = [
        ("months", Period { first, last }.to_string().into()),
        ("rate", number(amount::padded(rate, 2))),
    ];
    let pairs = pairs.into_iter().chain(source.map(|source| ("source", source.into())));
    changes.blocks(&inputs.root, LEVY_FILE, "levy", |blocks| blocks.push(block(pairs)))
}
