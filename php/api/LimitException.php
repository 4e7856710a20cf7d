<?php

declare(strict_types=1);

namespace Ferrotype;

/** The input is past one of the `ferrotype.max_*` settings, or past what a format can hold. */
class LimitException extends Exception {}
