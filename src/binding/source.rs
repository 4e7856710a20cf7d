//! The plugin's way into the pipeline: bytes or a path in, bytes out.

use std::cell::{RefCell, RefMut};

use ext_php_rs::binary_slice::BinarySlice;
use ext_php_rs::prelude::*;
use ext_php_rs::types::{ZendHashTable, Zval};
use serde::Deserialize;
use serde_json::json;

use super::exceptions::guarded;
use super::from_php::Array;
use super::to_php::{self, PhpArray};
use super::{ini, paths, sizes};
use crate::error::{Error, Result};
use crate::geometry::Step;
use crate::imaging::{self, Counterpart, Job, Order, Output, Rendered, Rendition, Source};

pub fn register(module: ModuleBuilder) -> ModuleBuilder {
    module.class::<PhpSource>()
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Request<'a> {
    /// Whether the steps start from the picture as viewers show it, rather than as it is stored.
    #[serde(default)]
    upright: bool,
    #[serde(default)]
    steps: Vec<Step>,
    output: Output,
    #[serde(default, borrow)]
    counterpart: Option<CounterpartRequest<'a>>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct CounterpartRequest<'a> {
    bytes: &'a [u8],
    #[serde(default)]
    steps: Option<Vec<Step>>,
    #[serde(default)]
    part: Option<[f64; 4]>,
}

impl<'a> Request<'a> {
    fn order(&self, source: &Source) -> Result<Order<'a>> {
        let start = if self.upright { source.upright_view() } else { source.view() };
        let counterpart = match &self.counterpart {
            Some(CounterpartRequest { bytes, steps, part }) => {
                let view = steps.as_deref().map(|steps| start.after(steps)).transpose()?;
                Some(Counterpart { bytes, view, part: *part })
            }
            None => None,
        };
        Ok(Order { rendition: Rendition::new(start.after(&self.steps)?, self.output), counterpart })
    }
}

fn job<'a>(source: &'a mut Source, requests: &[Request<'a>]) -> Result<Job<'a>> {
    let orders = requests.iter().map(|request| request.order(source)).collect::<Result<_>>()?;
    Ok(Job { source, orders })
}

#[php_class]
#[php(name = "Ferrotype\\Internal\\Source", flags = ext_php_rs::flags::ClassFlags::Final)]
pub struct PhpSource(RefCell<Source>);

#[php_impl]
#[php(change_method_case = "snake_case")]
impl PhpSource {
    pub fn open(path: BinarySlice<u8>) -> PhpResult<Self> {
        guarded(|| Ok(Self(Source::open(&paths::allowed(&path)?, ini::limits())?.into())))
    }

    pub fn from_bytes(bytes: BinarySlice<u8>, name: BinarySlice<u8>) -> PhpResult<Self> {
        guarded(|| Ok(Self(Source::from_bytes(&bytes, &String::from_utf8_lossy(&name), ini::limits())?.into())))
    }

    pub fn check(path: BinarySlice<u8>) -> PhpResult<()> {
        guarded(|| Source::check_file(&paths::allowed(&path)?, &ini::limits()).map(drop))
    }

    pub fn header(&self) -> PhpArray {
        let source = self.0.borrow();
        let header = source.header();
        to_php::array(&json!({
            "mime_type": header.format,
            "width": header.size.width,
            "height": header.size.height,
            "orientation": header.orientation.to_exif(),
            "animated": header.animated,
            "gain_map": header.gain_map,
        }))
    }

    pub fn hash(&self) -> String {
        format!("{:016x}", xxhash_rust::xxh3::xxh3_64(self.0.borrow().bytes()))
    }

    pub fn expect_sizes(&self, encoding: Array) -> PhpResult<()> {
        guarded(|| {
            let (output, subsizes) = (Output::File(encoding.read("encoding")?), sizes::registered()?);
            let mut source = self.0.borrow_mut();
            let whole = source.upright_view();
            let views =
                subsizes.iter().filter_map(|(_, subsize)| subsize.of(whole.size)).map(|resize| whole.resized(resize));
            source.expect(
                views
                    .map(|view| Rendition::new(view, output))
                    .chain([Rendition::new(whole, Output::Placeholder)])
                    .collect(),
            );
            Ok(())
        })
    }

    pub fn find_subject(&self) -> PhpResult<Vec<f64>> {
        guarded(|| imaging::find_subject(&mut self.0.borrow_mut(), ini::threads()).map(|point| vec![point.x, point.y]))
    }

    pub fn render(&self, requests: Array) -> PhpResult<PhpArray> {
        guarded(|| {
            let requests: Vec<Request> = requests.read("requests")?;
            let rendered = job(&mut self.0.borrow_mut(), &requests)?.run(ini::threads());
            Ok(result(rendered?))
        })
    }

    pub fn render_all(sources: &ZendHashTable, requests: Array, memory: u64) -> PhpResult<PhpArray> {
        guarded(|| {
            let requests: Vec<Vec<Request>> = requests.read("requests")?;
            let mut sources = sources.values().map(borrow_source).collect::<Result<Vec<_>>>()?;
            let jobs = sources.iter_mut().zip(&requests).map(|(source, requests)| job(source, requests));
            let outcomes = imaging::render_jobs(jobs.collect::<Result<_>>()?, ini::threads(), memory);
            drop(sources);
            let entry = |outcome: Result<Rendered>| outcome.map_or_else(|error| failure(&error), result);
            Ok(outcomes.into_iter().map(|outcome| to_php::nested(entry(outcome))).collect())
        })
    }
}

fn borrow_source(value: &Zval) -> Result<RefMut<'_, Source>> {
    let source = value.extract::<&PhpSource>().and_then(|source| source.0.try_borrow_mut().ok());
    source.ok_or_else(|| Error::Argument("sources: expected Source objects, each at most once".into()))
}

fn failure(error: &Error) -> PhpArray {
    to_php::array(&json!({ "error": error.to_string(), "is_limit": matches!(error, Error::Limit(_)) }))
}

fn result(rendered: Rendered) -> PhpArray {
    let output = |output: Result<Vec<u8>>| match output {
        Ok(bytes) => to_php::bytes(&bytes),
        Err(error) => to_php::nested(failure(&error)),
    };
    let mut result = to_php::array(&json!({ "transparent": rendered.transparent }));
    result
        .insert("outputs", rendered.outputs.into_iter().map(output).collect::<PhpArray>())
        .expect("an array needs no conversion");
    result
}
