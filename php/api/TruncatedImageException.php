<?php

declare(strict_types=1);

namespace Ferrotype;

/** The file ends long before its picture does. */
class TruncatedImageException extends ImageException {}
