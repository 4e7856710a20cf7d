//! Hands each call to its operation in `engine`, and holds the inputs and pages that PHP knows by number.

use std::collections::HashMap;

use ferrotype::engine::input::{self, Input, Request};
use ferrotype::engine::pages::{self, Page};
use ferrotype::engine::urls::{self, SrcsetOptions};
use ferrotype::engine::{Settings, diagnostics, figures, framing, images, service, sizes};
use ferrotype::error::{Error, Result};
use ferrotype::values::Answer;

use crate::arguments::Arguments;
use crate::wire;

#[derive(Default)]
pub struct Session {
    inputs: HashMap<u64, Input>,
    pages: HashMap<u64, Page>,
}

impl Session {
    pub fn release(&mut self, handles: &[u64]) {
        for handle in handles {
            self.inputs.remove(handle);
            self.pages.remove(handle);
        }
    }

    pub fn run(&mut self, operation: &str, mut given: Arguments<'_>, settings: &Settings) -> Result<Answer> {
        match operation.split_once('.') {
            Some(("input", name)) => on_input(held(&mut self.inputs, given.read("input")?)?, name, given, settings),
            Some(("page", name)) => on_page(held(&mut self.pages, given.read("page")?)?, name, given),
            Some(("public", name)) => public(name, given, settings),
            _ => self.on_engine(operation, given, settings),
        }
    }

    fn on_engine(&mut self, operation: &str, mut given: Arguments<'_>, settings: &Settings) -> Result<Answer> {
        Ok(match operation {
            "release" => Answer::plain(()),
            "diagnostics" => Answer::plain(diagnostics::diagnostics(settings)),
            "check" => Answer::plain(input::check(given.path("path")?, settings)?),
            "open" => self.keep(given.read("handle")?, Input::open(given.path("path")?, settings)?),
            "open_bytes" => self.keep(
                given.read("handle")?,
                Input::from_bytes(given.bytes("bytes")?, &given.lossy_text("name")?, settings)?,
            ),
            "render_all" => self.render_all(given, settings)?,
            "crop_part" => {
                Answer::plain(framing::crop_part(given.read("picture")?, given.read("target")?, given.read("crop")?))
            }
            "point_after" => {
                let (picture, steps) = (given.read("picture")?, given.read::<Vec<_>>("steps")?);
                Answer::plain(framing::point_after(picture, &steps, given.read("point")?)?)
            }
            "widths_between" => Answer::plain(framing::widths_between(given.read("files")?, given.read("max_width")?)),
            "parse_page" => {
                let handle = given.read("handle")?;
                self.pages.insert(handle, Page::parse(given.bytes("html")?, given.read("$options")?, settings)?);
                Answer::plain(())
            }
            "mark_done" => pages::mark_done(given.bytes("html")?).into(),
            "describe_figure" => {
                let (id, metadata, url) = (given.read("id")?, given.read("metadata")?, given.read("url")?);
                Answer::plain(figures::describe(id, &metadata, url, &given.sizes()?, given.read("options")?)?)
            }
            "figure_html" => figures::html(&given.read("figure")?, &given.read("options")?)?.into(),
            "figure_css" => {
                Answer::plain(figures::css(&given.read("figure")?, given.read("selector")?, given.read("with_ratio")?)?)
            }
            "origin_url" => Answer::plain(urls::origin_url(&given.read("attachment")?, given.parameters()?)),
            "answer_image_request" => {
                service::answer(given.path("storage")?, &given.read("server")?, wire::may_open, settings).into()
            }
            "service_objection" => Answer::plain(service::objection(&given.lossy_text("query")?)),
            "forget_cached_images" => {
                service::forget(given.path("storage")?, given.path("file")?);
                Answer::plain(())
            }
            _ => return Err(unknown(operation)),
        })
    }

    /// Answers with the header and the hash, since PHP always asks for them next.
    fn keep(&mut self, handle: u64, input: Input) -> Answer {
        let answer = Answer::plain((input.header(), input.hash()));
        self.inputs.insert(handle, input);
        answer
    }

    fn render_all(&mut self, mut given: Arguments<'_>, settings: &Settings) -> Result<Answer> {
        let (handles, requests): (Vec<u64>, Vec<Vec<Request>>) = (given.read("sources")?, given.read("requests")?);
        let mut unused: HashMap<_, _> = self.inputs.iter_mut().collect();
        let inputs: Option<Vec<_>> = handles.iter().map(|handle| unused.remove(handle)).collect();
        let inputs = inputs.ok_or_else(|| Error::Argument("sources: expected inputs, each at most once".into()))?;
        let batch = inputs.into_iter().zip(requests.iter().map(Vec::as_slice));
        Ok(input::render_all(batch, given.read("memory")?, settings)?.into())
    }
}

fn on_input(input: &mut Input, operation: &str, mut given: Arguments<'_>, settings: &Settings) -> Result<Answer> {
    Ok(match operation {
        "expect_sizes" => {
            input.expect_sizes(given.read("encoding")?, &given.sizes()?);
            Answer::plain(())
        }
        "find_subject" => Answer::plain(input.find_subject(settings)?),
        "render" => input.render(&given.read::<Vec<_>>("requests")?, settings)?.into(),
        _ => return Err(unknown(operation)),
    })
}

fn on_page(page: &mut Page, operation: &str, mut given: Arguments<'_>) -> Result<Answer> {
    match operation {
        "claimed_ids" => return Ok(Answer::plain(page.claimed_ids())),
        "wanted_files" => {
            return Ok(Answer::plain(page.wanted_files(&given.lossy_text("base_url")?, given.read("any_host")?)));
        }
        "matches" => return Ok(Answer::matches(page)),
        "rewrite" => return Ok(page.rewrite(given.read("$core_pass")?).into()),
        "missing_copies" => return Ok(Answer::plain(page.missing_copies())),
        "add" => page.add(&given.read("$attachments")?),
        "exclude" => page.exclude(given.read("position")?),
        "set_options" => page.set_options(given.read("position")?, given.read("$options")?),
        _ => return Err(unknown(operation)),
    }
    Ok(Answer::plain(()))
}

/// What stands behind the functions and the class in PHP's namespace `Ferrotype`.
fn public(operation: &str, mut given: Arguments<'_>, settings: &Settings) -> Result<Answer> {
    Ok(match operation {
        "define_size" => {
            let (name, width, height) = (given.read("name")?, given.read("width")?, given.read("height")?);
            Answer::plain(sizes::define(name, width, height, given.read("crop")?, given.read("options")?)?)
        }
        "get_image_sizes" => Answer::plain(given.sizes()?),
        "generate_attachment_metadata" => {
            let (path, options) = (given.path("file")?, given.read("options")?);
            Answer::plain(images::generate_attachment_metadata(path, &given.sizes()?, &options, settings)?)
        }
        "compute_breakpoints" => Answer::plain(images::compute_breakpoints(
            given.read("min")?,
            given.read("max")?,
            given.read("tolerance")?,
        )?),
        "compute_image_breakpoints" => {
            Answer::plain(images::compute_image_breakpoints(given.path("file")?, &given.read("options")?, settings)?)
        }
        "create_placeholder" => {
            Answer::plain(images::create_placeholder(given.path("file")?, &given.read("options")?, settings)?)
        }
        "filter_content" => {
            let (html, attachments) = (given.bytes("html")?, given.read("$attachments")?);
            pages::filter_content(html, &attachments, given.read("$options")?, settings)?.into()
        }
        "create_url" => Answer::plain(given.url_builder()?.url(given.bytes("path")?, given.parameters()?)),
        "srcset_candidates" => {
            let (parameters, widths, range) = (given.parameters()?, given.read("widths")?, given.width_range()?);
            let options = SrcsetOptions { widths, range, variable_quality: given.read("variable_quality")? };
            let candidates = urls::candidates(&parameters, options)?.into_iter();
            Answer::plain(candidates.map(|each| (each.parameters, each.descriptor)).collect::<Vec<_>>())
        }
        "target_widths" => Answer::plain(given.width_range()?.widths()?),
        _ => return Err(unknown(operation)),
    })
}

fn held<T>(things: &mut HashMap<u64, T>, handle: u64) -> Result<&mut T> {
    things.get_mut(&handle).ok_or_else(|| Error::Argument("the engine has ended since this was opened".into()))
}

fn unknown(operation: &str) -> Error {
    Error::Argument(format!("there is no operation \"{operation}\""))
}
