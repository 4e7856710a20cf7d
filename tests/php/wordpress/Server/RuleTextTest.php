<?php

declare(strict_types=1);

namespace Ferrotype\Tests\WordPress\Server;

use Ferrotype\Plugin\Server\RuleText;
use Ferrotype\Tests\Support\TestCase;

final class RuleTextTest extends TestCase
{
    private const BLOCK = "# BEGIN Ferrotype\nRewriteRule ours -\n# END Ferrotype";

    private const STOP = "RewriteCond %{REQUEST_FILENAME} -f [OR]\nRewriteCond %{REQUEST_FILENAME} -d\nRewriteRule ^ - [L]\n";

    public function test_other_lines_come_back_to_the_byte(): void
    {
        $network = "RewriteEngine On\n" . self::STOP . 'RewriteRule . index.php';
        foreach ([
            '',
            'a',
            "a\n",
            "a\r\nb\r\n",
            "\xff # \$1\n\n\n",
            "# BEGIN Ferrotype\nDeny from all\n",
            $network,
        ] as $text) {
            $with = RuleText::with($text, self::BLOCK);

            self::assertTrue(RuleText::is_in_place($with, self::BLOCK), $text);
            self::assertSame($with, RuleText::with($with, self::BLOCK));
            self::assertSame($text, RuleText::without($with));
        }
    }

    public function test_the_block_goes_before_a_networks_stop_unless_that_has_another_condition(): void
    {
        $conditional =
            "RewriteCond %{REQUEST_URI} !members\r\n# Why\r\n\r\n" . self::STOP . "RewriteRule . guard.php\n";

        self::assertSame("a\n" . self::BLOCK . "\n" . self::STOP, RuleText::with("a\n" . self::STOP, self::BLOCK));
        self::assertSame($conditional . self::BLOCK . "\n", RuleText::with($conditional, self::BLOCK));
    }
}
