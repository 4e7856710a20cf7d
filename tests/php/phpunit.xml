<?xml version="1.0" encoding="UTF-8"?>
<!-- Each suite has its own bootstrap.php, which scripts/phpunit.sh passes. -->
<phpunit
    cacheResult="false"
    colors="true"
    beStrictAboutOutputDuringTests="true"
    convertDeprecationsToExceptions="true"
    failOnEmptyTestSuite="true"
    failOnIncomplete="true"
    failOnRisky="true"
    failOnSkipped="true"
    failOnWarning="true"
>
    <testsuites>
        <testsuite name="extension">
            <directory>extension</directory>
        </testsuite>
        <testsuite name="wordpress">
            <directory>wordpress</directory>
        </testsuite>
    </testsuites>
</phpunit>
