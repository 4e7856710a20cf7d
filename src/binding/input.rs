//! The class `Source`, which is PHP's name for an [`Input`].

use std::cell::{RefCell, RefMut};

use ext_php_rs::binary_slice::BinarySlice;
use ext_php_rs::prelude::*;
use ext_php_rs::types::{ZendHashTable, Zval};

use super::exceptions::guarded;
use super::from_php::Array;
use super::to_php::{self, PhpArray};
use super::{ini, paths, sizes};
use crate::engine::input::{self, Input, Request};
use crate::error::{Error, Result};

pub fn register(module: ModuleBuilder) -> ModuleBuilder {
    module.class::<PhpInput>()
}

#[php_class]
#[php(name = "Ferrotype\\Internal\\Source", flags = ext_php_rs::flags::ClassFlags::Final)]
pub struct PhpInput(RefCell<Input>);

#[php_impl]
#[php(change_method_case = "snake_case")]
impl PhpInput {
    pub fn open(path: BinarySlice<u8>) -> PhpResult<Self> {
        guarded(|| Ok(Self(Input::open(&paths::allowed(&path)?, &ini::settings())?.into())))
    }

    pub fn from_bytes(bytes: BinarySlice<u8>, name: BinarySlice<u8>) -> PhpResult<Self> {
        guarded(|| Ok(Self(Input::from_bytes(&bytes, &String::from_utf8_lossy(&name), &ini::settings())?.into())))
    }

    pub fn check(path: BinarySlice<u8>) -> PhpResult<()> {
        guarded(|| input::check(&paths::allowed(&path)?, &ini::settings()))
    }

    pub fn header(&self) -> PhpArray {
        to_php::array(&self.0.borrow().header())
    }

    pub fn hash(&self) -> String {
        self.0.borrow().hash()
    }

    pub fn expect_sizes(&self, encoding: Array) -> PhpResult<()> {
        guarded(|| {
            let (encoding, sizes) = (encoding.read("encoding")?, sizes::registered()?);
            self.0.borrow_mut().expect_sizes(encoding, &sizes);
            Ok(())
        })
    }

    pub fn find_subject(&self) -> PhpResult<Vec<f64>> {
        guarded(|| self.0.borrow_mut().find_subject(&ini::settings()).map(Vec::from))
    }

    pub fn render(&self, requests: Array) -> PhpResult<PhpArray> {
        guarded(|| {
            let requests: Vec<Request> = requests.read("requests")?;
            let rendered = self.0.borrow_mut().render(&requests, &ini::settings());
            rendered.map(to_php::answer)
        })
    }

    pub fn render_all(sources: &ZendHashTable, requests: Array, memory: u64) -> PhpResult<PhpArray> {
        guarded(|| {
            let requests: Vec<Vec<Request>> = requests.read("requests")?;
            let mut inputs = sources.values().map(borrow_input).collect::<Result<Vec<_>>>()?;
            let batch = inputs.iter_mut().zip(&requests).map(|(input, requests)| (&mut **input, &requests[..]));
            let outcomes = input::render_all(batch, memory, &ini::settings())?;
            drop(inputs);
            Ok(to_php::answer(outcomes))
        })
    }
}

fn borrow_input(value: &Zval) -> Result<RefMut<'_, Input>> {
    let input = value.extract::<&PhpInput>().and_then(|input| input.0.try_borrow_mut().ok());
    input.ok_or_else(|| Error::Argument("sources: expected Source objects, each at most once".into()))
}
