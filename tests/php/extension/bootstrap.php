<?php

declare(strict_types=1);

require __DIR__ . '/../support/autoload.php';
require_once __DIR__ . '/../../../php/autoload.php';
