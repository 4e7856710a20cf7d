<?php

declare(strict_types=1);

namespace Ferrotype;

/** The bytes are not a picture that can be decoded. */
class ImageException extends Exception {}
