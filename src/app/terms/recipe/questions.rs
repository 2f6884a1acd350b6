//! What each recipe asks for.

use super::number::TAX_RATE;
use super::{Recipe, Target, TargetRow};
use crate::app::field::Control;
use crate::app::names::qualified;
use crate::app::setting::{Kind, Setting};
use crate::app::terms::grid::Column;
use crate::app::terms::spot;
use crate::app::terms::vocabulary::Vocabulary;
use crate::inputs::ranges::{self, Range};
use crate::inputs::{changes, typed};
use crate::message::{Message, Said, msg};
use crate::pricing::{Fuel, SpotWindow, WindowRule};
use crate::problem::Place;

/// The month before last, which the form shows and lets be changed.
const USUAL_SPOT_WINDOW: SpotWindow =
    SpotWindow { rule: WindowRule { months: 1, lag: 2 }, ends_on: 31 };

#[derive(Default)]
pub struct Questions {
    pub settings: Vec<Setting>,
    pub by_area: Vec<Column>,
}

impl Recipe {
    pub(super) fn questions(self, target: &Target) -> Questions {
        let block = self.model();
        let mut questions = Questions::default();
        let settings = &mut questions.settings;
        if self != Self::Fuel {
            let label = self.usual_label();
            settings.push(Setting::new(
                block.under("label"),
                msg!("term-label"),
                Kind::Text,
                label,
            ));
        }
        if let Some(formula) = self.formula(target) {
            let vocabulary = Vocabulary::new(None, &[]);
            let setting =
                vocabulary.setting(block.under("formula"), msg!("term-formula"), &formula);
            settings.push(setting.help(msg!("recipe-formula-help")));
        }
        match self {
            Self::Threshold | Self::Band => {
                let table = block.under("values.mean.spot");
                settings.extend(spot::window(&table, &"平均市場価格".said(), USUAL_SPOT_WINDOW));
                settings
                    .push(TAX_RATE.setting(block.under("values.tax_rate.value"), TAX_RATE.label));
            }
            Self::Addition => {
                let kind = || Kind::Number(ranges::FIXED);
                settings.extend(by_row(target, &block.under("amounts"), msg!("term-amount"), kind));
            }
            Self::Discount => {
                let name = msg!("recipe-discount-amount");
                settings.extend(by_row(target, &block.under("amounts"), name, discount));
            }
            Self::Fuel => settings.extend(fuel_settings(target, &block)),
            Self::MonthlyPrice | Self::Capacity => {}
        }
        for number in self.numbers() {
            let entry = block.under("values").under(number.key);
            if target.areas.len() > 1 {
                questions.by_area.push(number.column(&entry, &target.areas));
            } else {
                questions.settings.push(number.setting(entry.under("value"), number.label));
            }
        }
        questions
    }

    fn usual_label(self) -> &'static str {
        match self {
            Self::Threshold | Self::Band | Self::MonthlyPrice => "電源調達調整単価",
            Self::Capacity => "容量拠出金相当額",
            Self::Addition | Self::Discount | Self::Fuel => "",
        }
    }
}

fn by_row(target: &Target, table: &Place, name: Message, kind: impl Fn() -> Kind) -> Vec<Setting> {
    let setting = |row: &TargetRow| {
        let unit = if row.is_per_kwh { msg!("term-yen-per-kwh") } else { msg!("term-yen") };
        Setting::new(table.under(&row.id), qualified(name.clone(), &row.title), kind(), "")
            .unit(unit)
    };
    target.rows.iter().map(setting).collect()
}

/// It is typed as the amount that comes off, and the file gets it as a negative addition.
fn discount() -> Kind {
    let read = |text: &str| {
        let amount = typed::amount(text, Range::new(0, 9_999, 2))?;
        Ok(changes::number(if amount.is_zero() { amount } else { -amount }))
    };
    Kind::Notation(Control::Number, Box::new(read))
}

fn fuel_settings(target: &Target, block: &Place) -> Vec<Setting> {
    let weight = |fuel: Fuel| {
        let label = qualified(msg!("term-weight"), fuel.name());
        Setting::new(
            block.under("weights").under(fuel.key()),
            label,
            Kind::Number(ranges::WEIGHT),
            "",
        )
    };
    let price = |key: &str, label: Message| {
        Setting::new(block.under(key), label, Kind::Number(ranges::FUEL_PRICE), "")
            .unit(msg!("term-yen-per-kl"))
    };
    let mut settings = Vec::from(Fuel::ALL.map(weight));
    settings.push(spot::fuel_window(block, msg!("term-window"), WindowRule::STANDARD));
    settings.push(price("base_price", msg!("term-base-fuel-price")));
    settings.push(price("cap", msg!("term-cap")).help(msg!("term-cap-help")).optional());
    let kind = || Kind::Number(ranges::BASE_UNIT);
    settings.extend(by_row(target, &block.under("base_units"), msg!("term-base-unit"), kind));
    settings
}
