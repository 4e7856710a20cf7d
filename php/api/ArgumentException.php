<?php

declare(strict_types=1);

namespace Ferrotype;

/** An argument or option is not one that the function takes. */
class ArgumentException extends Exception {}
