<?php

declare(strict_types=1);

namespace Ferrotype\Plugin\Server;

/**
 * The web server's rules. They pass a request to the gate if the picture has a ticket and a page is about to draw it.
 * Opening it in a tab, saving it, and fetching it from a script, another origin or another server all get the original.
 *
 * @internal
 */
final class Rules
{
    /**
     * For Apache and LiteSpeed. It has only the two directives that WordPress's own rules have.
     *
     * The first rule changes nothing: by reading `Accept`, it has the server send `Vary` with the original too.
     * `-U` asks whether the gate may be run, which a security plugin can forbid at any time.
     */
    public static function htaccess(Place $place): string
    {
        [$begin, $end, $bypass] = [RuleText::BEGIN, RuleText::END, Gate::BYPASS];
        $ticket = Tickets::path('%{REQUEST_URI}');

        return <<<RULES
            {$begin}
            # Sends AVIF or WebP for a JPEG or PNG. Ferrotype rewrites these lines, and keeps them after other rules.
            <IfModule mod_rewrite.c>
            RewriteCond "{$ticket}" -f
            RewriteCond %{HTTP:Accept} .
            RewriteRule \\.(jpe?g|png)$ - [NC]
            RewriteCond %{REQUEST_METHOD} ^(GET|HEAD)$
            RewriteCond %{QUERY_STRING} !(^|&){$bypass}(=|&|$)
            RewriteCond %{HTTP:Accept} image/(avif|webp)
            RewriteCond %{HTTP:Accept} !text/html
            RewriteCond %{HTTP:Sec-Fetch-Dest} ^(image)?$
            RewriteCond %{HTTP:Origin} ^$
            RewriteCond "{$ticket}" -f
            RewriteCond %{REQUEST_FILENAME} -f
            RewriteCond "{$place->gate()}" -f
            RewriteCond "{$place->gate_path()}" -U
            RewriteRule \\.(jpe?g|png)$ "{$place->gate_path()}" "[NC,NS,L,E=FERROTYPE_PICTURE:%{REQUEST_FILENAME},E=FERROTYPE_TICKET:{$ticket}]"
            </IfModule>
            {$end}
            RULES;
    }

    /**
     * It has no `location` of its own, which would take requests away from those that guard a folder.
     * An `if` keeps the access rules of the location around it, and they are checked before `fastcgi_pass`.
     */
    public static function nginx(Place $place): string
    {
        [$ticket, $bypass] = [Tickets::path('${uri}'), Gate::BYPASS];
        $socket = '/run/php/php' . PHP_MAJOR_VERSION . '.' . PHP_MINOR_VERSION . '-fpm.sock';

        return <<<RULES
            # Ferrotype: put this first in the location that serves JPEG and PNG now.
            set \$ferrotype "";
            if (-f "{$ticket}") {
                set \$ferrotype "\$request_method \$http_origin \$http_sec_fetch_dest &\$args& \$http_accept";
            }
            if (\$ferrotype ~ "^(GET|HEAD)  (image)? (?!\\S*&{$bypass}[=&])(?!.*text/html)\\S+ .*image/(avif|webp)") {
                # The same as in your location for .php files.
                fastcgi_pass unix:{$socket};
                error_page 404 502 504 = \$uri?{$bypass};
                # These two keep the location's caching headers off the answer.
                expires off;
                add_header X-Content-Type-Options nosniff;
            }
            include fastcgi_params;
            fastcgi_param SCRIPT_FILENAME "{$place->gate()}";
            fastcgi_param FERROTYPE_SERVER nginx;
            fastcgi_param FERROTYPE_PICTURE \$request_filename;
            fastcgi_param FERROTYPE_TICKET "{$ticket}";
            fastcgi_intercept_errors on;
            fastcgi_cache off;
            RULES;
    }
}
