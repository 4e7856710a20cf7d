<?php

declare(strict_types=1);

namespace Ferrotype;

/** The base of everything that the engine throws. */
class Exception extends \Exception {}
