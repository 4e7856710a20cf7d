<?php

declare(strict_types=1);

namespace Ferrotype;

/** A file could not be read or written. */
class FileException extends Exception {}
