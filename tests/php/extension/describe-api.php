<?php

/** Prints every declaration in the namespace `Ferrotype`, one a line, after loading the files in its arguments. */

declare(strict_types=1);

function describe_parameter(ReflectionParameter $parameter): string
{
    // The binding cannot declare a union.
    $type = str_contains((string) $parameter->getType(), '|') ? 'mixed' : $parameter->getType();
    $default = $parameter->isOptional() ? ' = ' . json_encode($parameter->getDefaultValue()) : '';

    return "{$type} \${$parameter->name}{$default}";
}

function describe_function(ReflectionFunctionAbstract $function): string
{
    $parameters = implode(', ', array_map(describe_parameter(...), $function->getParameters()));

    return "{$function->name}({$parameters}): {$function->getReturnType()}";
}

foreach (array_slice($argv, 1) as $stub) {
    require $stub;
}

$lines = [];
foreach (preg_grep('/^ferrotype\\\\/i', array_merge(...array_values(get_defined_functions()))) as $name) {
    $lines[] = describe_function(new ReflectionFunction($name));
}
foreach (preg_grep('/^Ferrotype\\\\/', get_declared_classes()) as $name) {
    $class = new ReflectionClass($name);
    $lines[] = $name . ($class->isFinal() ? ' final' : '') . ' extends ' . get_parent_class($name);
    foreach ($class->getMethods() as $method) {
        // The binding gives every class a constructor, which only throws.
        if ($method->class === $name && !$method->isConstructor()) {
            $lines[] = $name . ($method->isStatic() ? '::' : '->') . describe_function($method);
        }
    }
}
sort($lines);
fwrite(STDOUT, implode("\n", $lines));
