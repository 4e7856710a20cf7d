<?php

declare(strict_types=1);

require __DIR__ . '/../support/autoload.php';
require __DIR__ . '/prelude.php';

// Each PHP that a test starts gets the prelude too.
$settings = Ferrotype\Tests\Support\TestCase::temp_directory();
file_put_contents("{$settings}/prelude.ini", 'auto_prepend_file = "' . __DIR__ . '/prelude.php"');
putenv('PHP_INI_SCAN_DIR=' . getenv('PHP_INI_SCAN_DIR') . ":{$settings}");
