//! `Ferrotype\UrlBuilder`.
//!
//! Code written for imgix-php serialises, compares, extends and mocks its builders. A `#[php_class]` keeps its state
//! where PHP cannot see it and declares return types, so this is a plain class with imgix-php's private properties.

use std::panic::AssertUnwindSafe;

use ext_php_rs::args::Arg;
use ext_php_rs::builders::{ClassBuilder, ClassProperty, FunctionBuilder};
use ext_php_rs::convert::IntoZval;
use ext_php_rs::flags::{ConstantFlags, DataType, MethodFlags, PropertyFlags};
use ext_php_rs::prelude::*;
use ext_php_rs::types::{ZendHashTable, ZendObject, Zval};
use ext_php_rs::zend::{ClassEntry, ExecuteData, ExecutorGlobals, run_handler};

use super::exceptions::guarded;
use super::to_php::{self, constant_array};
use super::url_values::{Untyped, string, text};
use crate::engine::urls::{self, DENSITY_QUALITIES, SrcsetOptions, UrlBuilder, WidthRange};
use crate::error::{Error, Result};

/// A name, and the default as PHP source.
type Parameter = (&'static str, Option<&'static str>);

/// Its arguments follow the parameters, of which no method has more than four.
type Body = fn(&mut ZendObject, [Untyped; 4]) -> Result<Zval>;

/// The constructor's parameters are the properties too.
const SETTINGS: [Parameter; 4] =
    [("domain", None), ("useHttps", Some("true")), ("signKey", Some("''")), ("includeLibraryParam", Some("true"))];

const METHODS: [(&str, &[Parameter], Body); 7] = [
    ("__construct", &SETTINGS, construct),
    ("setSignKey", &[("key", None)], |this, [key, ..]| set(this, "signKey", key)),
    ("setUseHttps", &[("useHttps", None)], |this, [flag, ..]| set(this, "useHttps", flag)),
    ("setIncludeLibraryParam", &[("includeLibraryParam", None)], |this, [flag, ..]| {
        set(this, "includeLibraryParam", flag)
    }),
    ("createURL", &[("path", None), ("params", Some("[]"))], create_url),
    ("createSrcSet", &[("path", None), ("params", Some("[]")), ("options", Some("[]"))], create_srcset),
    ("targetWidths", &[("start", Some("100")), ("stop", Some("8192")), ("tol", Some("0.08"))], target_widths),
];

pub fn register() {
    let methods = [method::<0>, method::<1>, method::<2>, method::<3>, method::<4>, method::<5>, method::<6>];
    let mut class = ClassBuilder::new("Ferrotype\\UrlBuilder");
    for method in methods {
        class = class.method(method(), MethodFlags::Public);
    }
    for (name, _) in SETTINGS {
        class = class.property(ClassProperty {
            name: name.into(),
            flags: PropertyFlags::Private,
            default: None,
            docs: &[],
            ty: None,
            nullable: true,
            readonly: false,
            default_stub: None,
        });
    }
    for (name, value) in constants() {
        class = class.constant(name, value, &[], ConstantFlags::Public).expect("a zval needs no conversion");
    }
    class.registration(|_, tables| std::mem::forget(tables)).register().expect("the name is ours");
}

fn constants() -> [(&'static str, Zval); 6] {
    let WidthRange { start, stop, tolerance } = WidthRange::DEFAULT;
    let densities = || (1..).zip(DENSITY_QUALITIES.map(i64::from));
    [
        ("MIN_WIDTH", zval(start as i64)),
        ("MAX_WIDTH", zval(stop as i64)),
        ("SRCSET_WIDTH_TOLERANCE", zval(tolerance)),
        ("TARGET_WIDTHS", constant_array((0..).zip(WidthRange::even_widths()))),
        ("TARGET_RATIOS", constant_array(densities().map(|(density, _)| (density - 1, density as i64)))),
        ("DPR_QUALITIES", constant_array(densities())),
    ]
}

fn method<const INDEX: usize>() -> FunctionBuilder<'static> {
    let (name, parameters, _) = METHODS[INDEX];
    let declare = |function: FunctionBuilder<'static>, &(name, default): &Parameter| {
        let argument = Arg::new(name, DataType::Mixed);
        function.arg(if let Some(default) = default { argument.default(default) } else { argument })
    };
    parameters.iter().fold(FunctionBuilder::new(name, call::<INDEX>), declare).required_args(required(parameters))
}

fn required(parameters: &[Parameter]) -> usize {
    parameters.iter().filter(|(_, default)| default.is_none()).count()
}

/// Like a method written in PHP, it ignores arguments that it has no parameter for.
extern "C" fn call<const INDEX: usize>(frame: &mut ExecuteData, result: &mut Zval) {
    let (name, parameters, body) = METHODS[INDEX];
    run_handler(AssertUnwindSafe(|| {
        // SAFETY: a call's frame holds the count, and that many arguments until the call returns.
        let count = unsafe { frame.This.u2.num_args } as usize;
        let argument = |index: usize| (index < count).then(|| unsafe { frame.zend_call_arg(index) }).flatten();
        let arguments = std::array::from_fn(|index| Untyped(argument(index).map(|value| value.dereference())));
        if count < required(parameters) {
            return exception("ArgumentCountError", &format!("{name}: {} is missing", parameters[count].0)).throw();
        }
        let this = frame.get_self().expect("no method is static");
        match guarded(|| Ok(body(this, arguments))) {
            Ok(Ok(value)) => *result = value,
            // This is what code written for imgix-php catches, and a class of ours cannot also be one.
            Ok(Err(mistake)) => exception("InvalidArgumentException", &mistake.to_string()).throw(),
            Err(panic) => panic.throw(),
        }
    }));
}

fn exception(class: &str, message: &str) -> PhpException {
    PhpException::new(message.replace('\0', "\\0"), 0, ClassEntry::try_find(class).expect("the class is built in"))
}

fn zval(value: impl IntoZval) -> Zval {
    value.into_zval(false).expect("numbers, text and lists of them convert")
}

fn set(this: &mut ZendObject, name: &str, value: Untyped) -> Result<Zval> {
    this.set_property(name, value.copy()).expect("the property is declared");
    Ok(Zval::null())
}

fn construct(this: &mut ZendObject, arguments: [Untyped; 4]) -> Result<Zval> {
    let defaults = [Zval::null(), zval(true), zval(""), zval(true)];
    for (((name, _), argument), default) in SETTINGS.into_iter().zip(arguments).zip(&defaults) {
        set(this, name, Untyped(argument.0.or(Some(default))))?;
    }
    builder(this).map(|_| Zval::null())
}

fn builder(this: &ZendObject) -> Result<UrlBuilder> {
    let [domain, https, key, adds_ixlib] =
        SETTINGS.map(|(name, _)| Untyped(this.get_property::<&Zval>(name).ok().map(Zval::dereference)));
    let domain = domain.0.and_then(string).ok_or_else(|| Error::Argument("domain: expected a string".into()))?;
    UrlBuilder::new(&String::from_utf8_lossy(domain), https.is_true(), key.key(), adds_ixlib.is_true())
}

fn create_url(this: &mut ZendObject, [path, params, ..]: [Untyped; 4]) -> Result<Zval> {
    let parameters = params.parameters()?;
    Ok(zval(builder(this)?.url(path.0.and_then(string).unwrap_or_default(), parameters)))
}

/// Each URL comes from `createURL`, which a subclass may have given parameters of its own.
fn create_srcset(this: &mut ZendObject, [path, params, options, _]: [Untyped; 4]) -> Result<Zval> {
    let options = SrcsetOptions {
        widths: options.option("widths").numbers("widths")?,
        range: range(options.option("start"), options.option("stop"), options.option("tol")),
        variable_quality: params.option("q").0.is_none() && !options.option("disableVariableQuality").is_true(),
    };
    let mut entries = Vec::new();
    for candidate in urls::candidates(&params.parameters()?, options)? {
        let mut own = params.array("params")?.map_or_else(ZendHashTable::new, ToOwned::to_owned);
        for (name, number) in candidate.parameters {
            let value = if number.fract() == 0.0 { zval(number as i64) } else { zval(number) };
            own.insert(name, value).expect("a zval needs no conversion");
        }
        let url = this.try_call_method("createURL", vec![&path.copy(), &to_php::nested(own)]);
        if ExecutorGlobals::has_exception() {
            break;
        }
        entries.push([text(&url.expect("the method is declared")), candidate.descriptor.into()].join(&b' '));
    }
    Ok(to_php::bytes(&entries.join(&b",\n"[..])))
}

fn target_widths(_: &mut ZendObject, [start, stop, tolerance, _]: [Untyped; 4]) -> Result<Zval> {
    range(start, stop, tolerance).widths().map(zval)
}

fn range(start: Untyped, stop: Untyped, tolerance: Untyped) -> WidthRange {
    WidthRange {
        start: start.number().unwrap_or(WidthRange::DEFAULT.start),
        stop: stop.number().unwrap_or(WidthRange::DEFAULT.stop),
        tolerance: tolerance.number().unwrap_or(WidthRange::DEFAULT.tolerance),
    }
}
