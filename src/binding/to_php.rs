//! Turns anything that derives `Serialize` into a PHP array.

use ext_php_rs::boxed::ZBox;
use ext_php_rs::ffi::{IS_ARRAY, zend_hash_index_update};
use ext_php_rs::types::{ZendHashTable, ZendStr, Zval};
use serde::Serialize;
use serde_json::Value;

use crate::values::Answer;

unsafe extern "C" {
    fn _zend_hash_init(table: *mut ZendHashTable, size: u32, destructor: *const (), is_persistent: bool);
}

/// PHP's `GC_IMMUTABLE`: it copies such an array before any change, and never counts references to it.
const IMMUTABLE: u32 = 1 << 6;

pub type PhpArray = ZBox<ZendHashTable>;

/// `value` must serialise as a list or a map.
pub fn array(value: &impl Serialize) -> PhpArray {
    table(serde_json::to_value(value).expect("our types have text keys"))
}

/// For a result that holds bytes. It must be a list or a map.
pub fn answer<A: Into<Answer>>(answer: A) -> PhpArray {
    let convert = |answer: Answer| match answer {
        Answer::Plain(value) => zval(value),
        Answer::Bytes(content) => bytes(&content),
        array => nested(self::answer::<Answer>(array)),
    };
    match answer.into() {
        Answer::Plain(value) => table(value),
        Answer::List(items) => items.into_iter().map(convert).collect(),
        Answer::Map(fields) => {
            let mut table = ZendHashTable::new();
            for (key, field) in fields {
                table.insert(key, convert(field)).expect("a zval needs no conversion");
            }
            table
        }
        Answer::Bytes(_) => unreachable!("bytes are not a list or a map"),
    }
}

/// A PHP string that need not be UTF-8.
pub fn bytes(bytes: &[u8]) -> Zval {
    let mut zval = Zval::null();
    zval.set_zend_string(ZendStr::new(bytes, false));
    zval
}

pub fn nested(array: PhpArray) -> Zval {
    let mut zval = Zval::null();
    zval.set_hashtable(array);
    zval
}

/// An array of integers that outlives every request, as a class's constant must.
pub fn constant_array(entries: impl Iterator<Item = (u64, i64)>) -> Zval {
    let mut array = Zval::null();
    // SAFETY: the table is initialised before it is used, and never freed. The zval's type has no flag for counting.
    unsafe {
        let table: *mut ZendHashTable = Box::into_raw(Box::new(std::mem::zeroed()));
        _zend_hash_init(table, 0, std::ptr::null(), true);
        for (key, number) in entries {
            let mut value = zval(number.into());
            zend_hash_index_update(table, key, &raw mut value);
        }
        (*table).gc.refcount = 2;
        (*table).gc.u.type_info |= IMMUTABLE;
        (array.value.arr, array.u1.type_info) = (table, IS_ARRAY);
    }
    array
}

fn table(value: Value) -> PhpArray {
    match value {
        Value::Array(items) => items.into_iter().map(zval).collect(),
        Value::Object(fields) => {
            let mut table = ZendHashTable::new();
            for (key, value) in fields {
                table.insert(key, zval(value)).expect("a zval needs no conversion");
            }
            table
        }
        scalar => unreachable!("{scalar} is not a list or a map"),
    }
}

fn zval(value: Value) -> Zval {
    let mut zval = Zval::null();
    match value {
        Value::Null => {}
        Value::Bool(boolean) => zval.set_bool(boolean),
        Value::Number(number) => match number.as_i64() {
            Some(integer) => zval.set_long(integer),
            None => zval.set_double(number.as_f64().unwrap_or_default()),
        },
        Value::String(text) => zval = bytes(text.as_bytes()),
        Value::Array(_) | Value::Object(_) => zval.set_hashtable(table(value)),
    }
    zval
}
