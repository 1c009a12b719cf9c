//! From a tree to a design.

use super::joins::Ties;
use super::keys::{self, FORMAT_VERSION, KIND, MECHANISMS, PACE, SETTINGS, TOP, UNITS, VERSION, is_ignored};
use super::vocabulary::{Mender, Owner};
use super::{Design, DesignError, Entry, joins};
use crate::base::{Diagnostic, Given, Place, Settings, Units};
use crate::input::words::{choose, fold, listed, quoted, suggest};
use crate::input::{Checker, Field, Fields, Form, Key, Loader, Node, Pair, describe, limits};
use crate::kind::DRIVEN_BY;
use crate::kind::{KINDS, Kind, state_points};

/// The name of a design that has neither a `name` nor a file.
pub(crate) const UNNAMED: &str = "design";

/// The files that stand beside the mechanisms' folders.
pub(super) const TAKEN_NAMES: [&str; 2] = ["report.pdf", "results.json"];

pub(crate) fn design(root: &Node, name: &str, loader: Option<&Loader>) -> Result<Design, DesignError> {
    check_outline(root)?;
    let mut mender = Mender::default();
    let (root, is_whole) = mender.mend(Owner::Design, root, units_of(root));
    let (root, mut checker) = (&*root, Checker::new(loader));
    checker.units = units_of(root);
    let listing = root.entry(MECHANISMS.name);
    let is_listing = |pair: &&Pair| listing.is_some_and(|listing| std::ptr::eq(*pair, listing));
    let others = root.pairs().iter().filter(|pair| !is_listing(pair) && !is_ignored(&pair.0.value));
    let stand_in =
        listing.map(|(key, _)| (key.clone(), Node { form: Form::Map(Vec::new()), place: key.place }));
    let mut top = checker.sound_fields(
        &Owner::Design.subject(),
        &Owner::Design.groups(),
        stand_in.iter().chain(others),
        root.place,
    );

    let mut settings = Settings::new(checker.units);
    keys::apply(&top, &mut settings, &mut checker.errors);
    top.settle_input(settings.linear_speed.is_some(), &mut checker.errors);
    let mut shared = Shared {
        stated: stated_settings(&top, checker.units),
        settings,
        is_sound: is_whole && checker.errors.is_empty(),
        mender,
        state_points: 0,
        tools: Vec::new(),
    };
    let mut mechanisms =
        listing.map(|(_, node)| mechanisms(node, &mut shared, &mut checker)).unwrap_or_default();
    checker.errors.extend(shared.mender.errors(checker.errors.is_empty()));
    let inputs = mechanisms.iter().map(|entry| entry.settings.input);
    if let Some(idle) = keys::idle_speed(&shared.settings, inputs).filter(|_| checker.errors.is_empty()) {
        if idle.is_error() { &mut checker.errors } else { &mut checker.warnings }.push(idle);
    }
    // A mechanism that was refused would be missed wherever it is named.
    let trains = if checker.errors.is_empty() {
        joins::trains(&top, &mut mechanisms, &mut checker.errors)
    } else {
        Vec::new()
    };
    if !checker.errors.is_empty() {
        return Err(gathered(checker.errors));
    }
    Ok(Design {
        name: top.text("name").map(|name| name.value).filter(|name| !name.is_empty()).unwrap_or(name).into(),
        units: checker.units,
        sheet: top.get("sheet").map(|sheet| keys::sheet(sheet.fields())).unwrap_or_default(),
        mechanisms,
        trains,
        warnings: checker.warnings,
    })
}

/// What the top level passes down to each mechanism, and what each passes on to the next.
struct Shared {
    settings: Settings,
    stated: Vec<(String, String)>,
    is_sound: bool,
    mender: Mender,
    state_points: usize,
    /// The mechanisms that a cam's `motion_of` names, and so drives.
    tools: Vec<String>,
}

fn units_of(root: &Node) -> Units {
    if peek(root, &UNITS).is_some_and(|units| units.text() == "in") {
        Units::Inches
    } else {
        Units::default()
    }
}

/// A key on which the reading of the others depends. Its faults are found later, with theirs.
fn peek(root: &Node, key: &Key) -> Option<Field> {
    Checker::new(None).value(key.name, &key.shape, &root.entry(key.name)?.1)
}

/// Faults after which every further message would mislead.
fn check_outline(root: &Node) -> Result<(), Diagnostic> {
    const START: &str = "`kinedraft new slider-crank` writes a design to start from";
    let place = Some(root.place).filter(|place| place.line > 0);
    match root.form {
        Form::Map(_) => {}
        Form::Blank | Form::Null => return Err(error!("the design is empty").hint(START)),
        _ => {
            return Err(error!("this is not a design: it has no `mechanisms:`").at(place).hint(START));
        }
    }
    if let Some(version) = peek(root, &VERSION).filter(|version| version.number() > FORMAT_VERSION as f64) {
        let message = format!(
            "the design is in version {} of the format, and this release reads version {FORMAT_VERSION}",
            version.number()
        );
        return Err(version
            .error(message)
            .hint("update kinedraft; for the design's own revision, use `sheet.revision`"));
    }
    match root.entry(KIND.name) {
        Some((key, _)) if root.entry(MECHANISMS.name).is_none() => Err(unnamed(key.place)),
        _ => Ok(()),
    }
}

fn unnamed(place: Place) -> Diagnostic {
    error!("a mechanism stands under `mechanisms`, and under a name of its own")
        .at(place)
        .hint("write `mechanisms:`, below it a name such as `feed:`, and below that the keys, each indented further")
}

fn mechanisms(node: &Node, shared: &mut Shared, checker: &mut Checker) -> Vec<Entry> {
    let pairs = node.pairs();
    if pairs.is_empty() || node.entry(KIND.name).is_some_and(|(_, kind)| kind.text().is_some()) {
        checker.errors.push(unnamed(node.place));
        return Vec::new();
    }
    if let Some((name, _)) = pairs.get(limits::MECHANISMS) {
        let error = error!("the design passes the limit of {} mechanisms", limits::MECHANISMS);
        checker.errors.push(error.at(name.place).hint("split it into several designs"));
        return Vec::new();
    }
    shared.tools = pairs
        .iter()
        .filter_map(|(_, node)| Some(node.entry("motion_of")?.1.text()?.trim().to_owned()))
        .collect();
    let mut entries = Vec::new();
    for (name, (written, node)) in checker.names(pairs).into_iter().zip(pairs) {
        if TAKEN_NAMES.contains(&written.value.trim().to_lowercase().as_str()) {
            let error =
                error!("{} cannot be a name: the build writes a file of that name", quoted(&written.value));
            checker.refuse::<()>(written.place, error.hint("rename the mechanism"));
        }
        entries.extend(mechanism(name.as_ref().unwrap_or(written), node, shared, checker));
    }
    entries
}

fn mechanism(name: &Given<String>, node: &Node, shared: &mut Shared, checker: &mut Checker) -> Option<Entry> {
    let kind = kind_of(name, node).map_err(|error| checker.errors.push(error)).ok()?;
    let (before, warned) = (checker.errors.len(), checker.warnings.len());
    let owner = Owner::Mechanism(kind);
    let (node, is_whole) = shared.mender.mend(owner, node, checker.units);
    let own = |key: &str| kind.keys.iter().copied().flatten().any(|own| fold(own.name) == fold(key));
    let is_misplaced = |key: &str| !own(key) && TOP.iter().any(|top| fold(top.name) == fold(key));
    let (misplaced, pairs): (Vec<_>, Vec<_>) =
        node.pairs().iter().partition(|(key, _)| is_misplaced(&key.value));
    for (key, _) in misplaced {
        let error = error!("{} belongs to the whole design", quoted(&key.value));
        checker.refuse::<()>(key.place, error.hint("move it to the top level, with no indent"));
    }
    let mut fields =
        checker.fields(&owner.subject(), &owner.groups(), pairs, name.place).filter(|_| is_whole)?;
    count_states(&fields, &mut shared.state_points, checker);

    let ties = Ties::read(&fields);
    let is_driven = own(DRIVEN_BY.name) && (ties.driven_by.is_some() || shared.tools.contains(&name.value));
    if is_driven {
        keys::refuse_own_pace(&fields, &mut checker.errors);
    }
    let mut settings = Settings { place: name.place, is_driven, ..shared.settings.clone() };
    keys::apply(&fields, &mut settings, &mut checker.errors);
    let entries = fields.entries.extract_if(.., |(key, _)| !own(&key.value)).collect();
    let mut own_settings = Fields { entries, place: fields.place };
    let request = match (kind.read)(&fields, &settings) {
        Ok(request) => request,
        Err(errors) => {
            // With a faulty `speed` above, a kind would complain that there is none.
            let is_echo = |error: &Diagnostic| !shared.is_sound && error.blames_settings;
            let placed = |error: Diagnostic| Diagnostic { place: error.place.or(Some(name.place)), ..error };
            checker.errors.extend(errors.into_iter().filter(|error| !is_echo(error)).map(placed));
            return None;
        }
    };
    settings.rpm = settings.rpm.or(request.implied_rpm());
    settings.parts.keyway =
        settings.parts.keyway.or(request.needs_key().then_some(Given { value: true, place: settings.place }));
    checker.warnings.extend(request.warnings());
    let is_linear = request.has_linear_input() && !is_driven;
    fields.settle_input(is_linear, &mut checker.errors);
    own_settings.settle_input(is_linear, &mut checker.errors);
    keys::suit_input(&own_settings, is_linear, &mut settings, &mut checker.errors);
    let own_settings = stated_settings(&own_settings, checker.units);
    let is_overridden = |key: &str| {
        (PACE.contains(&key) && (is_driven || settings.speed().is_none()))
            || (key == "direction" && (is_linear || is_driven))
            || own_settings
                .iter()
                .any(|(own, _)| own == key || PACE.contains(&key) && PACE.contains(&own.as_str()))
    };
    let inherited = shared.stated.iter().filter(|(key, _)| !is_overridden(key)).cloned();
    let stated =
        describe(&fields, checker.units).into_iter().chain(inherited).chain(own_settings.clone()).collect();
    (checker.errors.len() == before).then(|| Entry {
        name: name.value.clone(),
        kind,
        settings,
        request: request.into(),
        ties,
        stated,
        warnings: checker.warnings.split_off(warned),
    })
}

/// Adds a mechanism's states to those before it, and refuses the one that passes the limit.
fn count_states(fields: &Fields, total: &mut usize, checker: &mut Checker) {
    let (room, points) = (limits::STATE_POINTS.checked_sub(*total), state_points(fields));
    *total += points;
    if let Some((room, at)) = room.filter(|room| points > *room).zip(fields.get("at")) {
        let each = points / at.items().len();
        let error = error!(
            "the design's states pass the limit of {} joints and instant centres; each of these has {each}",
            limits::STATE_POINTS
        );
        let hint = format!("there is room for {} more states; motion.csv has the whole cycle", room / each);
        checker.refuse::<()>(at.place, error.hint(hint));
    }
}

fn stated_settings(fields: &Fields, units: Units) -> Vec<(String, String)> {
    let is_setting = |key: &str| SETTINGS.iter().any(|setting| setting.name == key);
    let is_empty_parts = |key: &str, field: &Field| key == "parts" && field.fields().entries.is_empty();
    let entries = fields
        .entries
        .iter()
        .filter(|(key, field)| is_setting(&key.value) && !is_empty_parts(&key.value, field));
    describe(&Fields { entries: entries.cloned().collect(), place: fields.place }, units)
}

fn kind_of(name: &Given<String>, node: &Node) -> Result<&'static Kind, Diagnostic> {
    let names: Vec<&str> = KINDS.iter().map(|kind| kind.name).collect();
    if let Some((_, word)) = node.entry(KIND.name) {
        return find_kind(word.text().unwrap_or_default()).map_err(|error| error.at(word.place));
    }
    let error = error!("the mechanism {} needs a `kind`", quoted(&name.value)).at(name.place);
    let is_kind = |(_, value): &&Pair| value.text().is_some_and(|word| choose(word, &names).is_some());
    Err(match node.pairs().iter().find(is_kind) {
        Some((key, _)) => {
            error.at(key.place).hint(format!("write `kind` in place of {}", quoted(&key.value)))
        }
        None if node.pairs().is_empty() => {
            error.hint("indent its keys further than its name, starting with `kind: `")
        }
        None => error.hint(format!("add `kind: ` with one of {}", listed(&names))),
    })
}

pub(crate) fn find_kind(word: &str) -> Result<&'static Kind, Diagnostic> {
    let names: Vec<&str> = KINDS.iter().map(|kind| kind.name).collect();
    let chosen = choose(word, &names);
    KINDS
        .iter()
        .find(|kind| Some(kind.name) == chosen)
        .ok_or_else(|| suggest(word, &names, error!("there is no kind of mechanism called {}", quoted(word))))
}

/// In the file's order, and once each: a faulty anchor is met again at every alias.
fn gathered(mut errors: Vec<Diagnostic>) -> DesignError {
    errors.sort_by_key(|error| error.place);
    let mut diagnostics: Vec<Diagnostic> = Vec::new();
    for error in errors {
        let error = Diagnostic { place: error.place.filter(|place| *place != Place::default()), ..error };
        if diagnostics.len() < limits::MESSAGES && !diagnostics.contains(&error) {
            diagnostics.push(error);
        }
    }
    DesignError { diagnostics }
}
