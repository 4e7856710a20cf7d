//! `Ferrotype\UrlBuilder`, and the URL of an attachment for the plugin.

// Named arguments make imgix-php's parameter names part of its interface.
#![allow(non_snake_case)]

use ext_php_rs::prelude::*;
use ext_php_rs::types::Zval;
use ext_php_rs::zend::ClassEntry;

use super::exceptions::guarded;
use super::from_php::Array;
use super::url_values::{Untyped, string};
use crate::error::{Error, Result};
use crate::markup::Attachment;
use crate::url::{self, SrcsetOptions, WidthRange};

pub fn register(module: ModuleBuilder) -> ModuleBuilder {
    module.class::<UrlBuilder>().function(wrap_function!(origin_url))
}

#[php_function]
#[php(name = "Ferrotype\\Internal\\origin_url")]
fn origin_url(attachment: Array, params: &Zval) -> PhpResult<Option<String>> {
    guarded(|| {
        let parameters = Untyped::Given(params).parameters()?;
        Ok(Attachment::new(0, &attachment.read("attachment")?).and_then(|it| it.origin_url(parameters)))
    })
}

#[php_class]
#[php(name = "Ferrotype\\UrlBuilder")]
#[derive(Clone)]
struct UrlBuilder(url::UrlBuilder);

#[php_impl]
impl UrlBuilder {
    const MIN_WIDTH: i64 = WidthRange::DEFAULT.start as i64;
    const MAX_WIDTH: i64 = WidthRange::DEFAULT.stop as i64;
    const SRCSET_WIDTH_TOLERANCE: f64 = WidthRange::DEFAULT.tolerance;

    #[php(defaults(
        useHttps = Untyped::Omitted("true"),
        signKey = Untyped::Omitted("''"),
        includeLibraryParam = Untyped::Omitted("true")
    ))]
    pub fn __construct(
        domain: &Zval,
        useHttps: Untyped,
        signKey: Untyped,
        includeLibraryParam: Untyped,
    ) -> PhpResult<Self> {
        validated(|| {
            let domain = string(domain).ok_or_else(|| Error::Argument("domain: expected a string".into()))?;
            let (https, names_library) = (useHttps.flag().unwrap_or(true), includeLibraryParam.flag().unwrap_or(true));
            url::UrlBuilder::new(&String::from_utf8_lossy(domain), https, signKey.key(), names_library).map(Self)
        })
    }

    pub fn set_sign_key(&mut self, key: &Zval) {
        self.0.key = Untyped::Given(key).key();
    }

    pub fn set_use_https(&mut self, useHttps: &Zval) {
        self.0.https = useHttps.coerce_to_bool();
    }

    pub fn set_include_library_param(&mut self, includeLibraryParam: &Zval) {
        self.0.names_library = includeLibraryParam.coerce_to_bool();
    }

    #[php(name = "createURL", defaults(params = Untyped::Omitted("[]")))]
    pub fn create_url(&self, path: &Zval, params: Untyped) -> PhpResult<String> {
        validated(|| {
            let parameters = params.parameters()?;
            Ok(self.0.url(string(path).unwrap_or_default(), parameters))
        })
    }

    #[php(defaults(params = Untyped::Omitted("[]"), options = Untyped::Omitted("[]")))]
    pub fn create_src_set(&self, path: &Zval, params: Untyped, options: Untyped) -> PhpResult<String> {
        validated(|| {
            let parameters = params.parameters()?;
            let options = SrcsetOptions {
                widths: options.option("widths").numbers("widths")?,
                range: range(options.option("start"), options.option("stop"), options.option("tol")),
                variable_quality: !params.option("q").is_given()
                    && options.option("disableVariableQuality").flag() != Some(true),
            };
            self.0.srcset(string(path).unwrap_or_default(), &parameters, options)
        })
    }

    #[php(defaults(start = Untyped::Omitted("100"), stop = Untyped::Omitted("8192"), tol = Untyped::Omitted("0.08")))]
    pub fn target_widths(&self, start: Untyped, stop: Untyped, tol: Untyped) -> PhpResult<Vec<i64>> {
        validated(|| range(start, stop, tol).widths())
    }
}

fn range(start: Untyped, stop: Untyped, tolerance: Untyped) -> WidthRange {
    WidthRange {
        start: start.number().unwrap_or(WidthRange::DEFAULT.start),
        stop: stop.number().unwrap_or(WidthRange::DEFAULT.stop),
        tolerance: tolerance.number().unwrap_or(WidthRange::DEFAULT.tolerance),
    }
}

/// Code written for imgix-php catches `InvalidArgumentException`, which a class of ours cannot also be.
fn validated<T>(body: impl FnOnce() -> Result<T>) -> PhpResult<T> {
    guarded(|| Ok(body()))?.map_err(|error| {
        let class = ClassEntry::try_find("InvalidArgumentException").expect("SPL is always built in");
        PhpException::new(error.to_string().replace('\0', "\\0"), 0, class)
    })
}
