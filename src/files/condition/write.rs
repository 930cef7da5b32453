//! A condition as TOML, with nothing in it but what must be said.

use toml_edit::{ArrayOfTables, DocumentMut, InlineTable, Item, Table, TableLike, Value, value};

use super::list_key;
use crate::condition::{
    Basis, Condition, Falloff, FreeSurface, Grain, IceOn, Load, Loads, Port, Service, Start,
    Weight, Zone, name_of,
};
use crate::formats::FORMAT;
use crate::ship::{Ship, SpaceKind};

/// `reference` is what the file is to call its ship.
pub fn document(ship: &Ship, condition: &Condition, reference: &str) -> DocumentMut {
    let mut root = DocumentMut::new();
    root.insert("format", value(FORMAT));
    root.insert("ship", value(reference));
    put_text(root.as_table_mut(), "name", &condition.name);
    put_text(root.as_table_mut(), "note", &condition.note);
    put(root.as_table_mut(), [("density", Some(condition.density))]);
    put_service(root.as_table_mut(), ship, &condition.service);
    if let Some(start) = &condition.start {
        root.insert("start", Item::Table(self::start(ship, start)));
    }
    // A space left out of the file would be read as unchanged since the start.
    let mut loads = condition.loads.clone();
    for &space in condition.start.iter().flat_map(|start| start.loads.keys()) {
        loads.entry(space).or_default();
    }
    put_loads(
        root.as_table_mut(),
        ship,
        &loads,
        condition.start.as_ref().map(|start| &start.loads),
    );
    if !condition.weights.is_empty() {
        let rows: ArrayOfTables = condition.weights.iter().map(|row| weight(ship, row)).collect();
        root.insert("weight", Item::ArrayOfTables(rows));
    }
    let mut observed = Table::new();
    let drafts = condition.observed.drafts;
    let list = condition.observed.list.map(|list| ship.axes.show_y(list));
    put(
        &mut observed,
        [
            ("draft_fwd", drafts.fwd),
            ("draft_mid", drafts.mid),
            ("draft_aft", drafts.aft),
            ("list", list),
            ("roll_period", condition.observed.roll_period),
        ],
    );
    put_table(root.as_table_mut(), "observed", observed);
    if !condition.flooded.is_empty() {
        let mut damage = Table::new();
        damage.insert("flooded", value(Value::from_iter(&condition.flooded)));
        put_table(root.as_table_mut(), "damage", damage);
    }
    super::jobs::write(root.as_table_mut(), &condition.jobs, ship.axes);
    root
}

fn put_service(root: &mut Table, ship: &Ship, service: &Service) {
    if service.harbour {
        root.insert("harbour", value(true));
    }
    put_choice(root, "zone", &Zone::NAMES, service.zone);
    if !service.rules.is_empty() {
        root.insert("rules", value(Value::from_iter(&service.rules)));
    }
    put(root, [("icing", unless_zero(service.icing))]);
    put_choice(root, "ice_on", &IceOn::NAMES, service.ice_on);
    let (mut port, mut heeling) = (Table::new(), Table::new());
    let Port { max_draft, max_air_draft, water_depth, under_keel } = service.port;
    put(
        &mut port,
        [
            ("max_draft", max_draft),
            ("max_air_draft", max_air_draft),
            ("water_depth", water_depth),
            ("under_keel", under_keel),
        ],
    );
    put(&mut heeling, [("moment", service.heeling.map(|moment| ship.axes.show_y(moment)))]);
    put_choice(&mut heeling, "shape", &Falloff::NAMES, service.falloff);
    put_table(root, "port", port);
    put_table(root, "heeling", heeling);
}

/// Adds `choice` unless it is the usual one.
fn put_choice<T: PartialEq + Default>(
    table: &mut Table,
    key: &str,
    names: &[(&'static str, T)],
    choice: T,
) {
    put_text(table, key, if choice == T::default() { "" } else { name_of(names, &choice) });
}

fn start(ship: &Ship, start: &Start) -> Table {
    let mut table = Table::new();
    let basis = match start.basis {
        Basis::Drafts { fwd, aft } => [("draft_fwd", Some(fwd)), ("draft_aft", Some(aft))],
        Basis::Displacement { displacement, lcg } => {
            [("displacement", Some(displacement)), ("lcg", Some(ship.axes.show_x(lcg)))]
        }
    };
    put(&mut table, basis);
    let tcg = unless_zero(ship.axes.show_y(start.tcg));
    put(
        &mut table,
        [("kg", start.kg), ("tcg", tcg), ("fsm", start.fsm), ("density", start.density)],
    );
    put_loads(&mut table, ship, &start.loads, None);
    table
}

/// `then` is what the spaces held at the start.
fn put_loads(parent: &mut Table, ship: &Ship, loads: &Loads, then: Option<&Loads>) {
    for kind in [SpaceKind::Tank, SpaceKind::Hold] {
        let row = |(index, now): (&usize, &Load)| {
            let space = ship.spaces.get(*index).filter(|space| space.kind == kind)?;
            let then = then.and_then(|then| then.get(index)).filter(|_| !now.is_empty());
            Some((&space.id, load(now, then.copied().unwrap_or_default(), space.density)))
        };
        put_table(parent, list_key(kind), loads.iter().filter_map(row).collect());
    }
}

/// What is left unsaid would be read as it was `then`. `usual` is the space's own density.
fn load(load: &Load, then: Load, usual: Option<f64>) -> InlineTable {
    let mut table = InlineTable::new();
    let is_usual_again =
        load.stowage_factor.is_none() && then.density.or(then.stowage_factor).is_some();
    let density = load.density.or(usual.filter(|_| is_usual_again));
    let amount = (load.amount.measure.name(), Some(load.amount.value));
    put(&mut table, [amount, ("density", density), ("stowage_factor", load.stowage_factor)]);
    if load.free_surface == FreeSurface::Greatest {
        table.insert("free_surface", "max".into());
    } else if then.free_surface == FreeSurface::Greatest {
        table.insert("free_surface", "actual".into());
    }
    match load.grain {
        Grain::No if then.grain == Grain::No => None,
        Grain::No => table.insert("grain", false.into()),
        Grain::Yes => table.insert("grain", true.into()),
        Grain::Untrimmed => table.insert("grain", "untrimmed".into()),
    };
    table
}

fn weight(ship: &Ship, row: &Weight) -> Table {
    let mut table = Table::new();
    let x = |x: Option<f64>| x.map(|x| ship.axes.show_x(x));
    put_text(&mut table, "name", &row.name);
    put(&mut table, [("weight", Some(row.weight)), ("lcg", x(row.lcg)), ("vcg", row.vcg)]);
    put(
        &mut table,
        [("tcg", unless_zero(ship.axes.show_y(row.tcg))), ("fsm", unless_zero(row.fsm))],
    );
    put(&mut table, [("aft", x(row.aft)), ("fwd", x(row.fwd)), ("top", row.top)]);
    for (key, _) in [("soaked", row.soaked), ("off", row.off)].into_iter().filter(|flag| flag.1) {
        table.insert(key, value(true));
    }
    table
}

fn unless_zero(number: f64) -> Option<f64> {
    (number != 0.0).then_some(number)
}

/// Adds those of `numbers` that are given, whole ones without a decimal point.
pub fn put<const N: usize>(table: &mut dyn TableLike, numbers: [(&str, Option<f64>); N]) {
    for (key, number) in numbers {
        match number {
            Some(whole) if whole.fract() == 0.0 => table.insert(key, value(whole as i64)),
            Some(number) => table.insert(key, value(number)),
            None => None,
        };
    }
}

pub fn put_text(table: &mut Table, key: &str, text: &str) {
    if !text.is_empty() {
        table.insert(key, value(text));
    }
}

pub fn put_table(parent: &mut Table, key: &str, table: Table) {
    if !table.is_empty() {
        parent.insert(key, Item::Table(table));
    }
}
