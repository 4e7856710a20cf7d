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
        <testsuite name="executable">
            <directory>executable</directory>
            <!-- The public functions have to answer as the extension's do. -->
            <file>extension/AttachmentMetadataTest.php</file>
            <file>extension/ExceptionsTest.php</file>
            <file>extension/FilterContentTest.php</file>
            <file>extension/ImageSizesTest.php</file>
            <file>extension/PlaceholderTest.php</file>
            <file>extension/SizeOptionsTest.php</file>
            <file>extension/UrlBuilderTest.php</file>
        </testsuite>
        <testsuite name="wordpress">
            <directory>wordpress</directory>
        </testsuite>
    </testsuites>
</phpunit>
