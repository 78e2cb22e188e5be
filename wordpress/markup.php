<?php
// Writes our elements. What it is given comes from authors who may not write HTML.

namespace GeoMapElements;

defined('ABSPATH') || exit;

/** The attributes that each element may have. */
function vocabulary(): array
{
    static $tags;
    return $tags ??= json_decode(file_get_contents(__DIR__ . '/attributes.json'), true);
}

/** Text that stays text, also when later filters look for shortcodes and paragraphs in it. */
function escaped(string $text): string
{
    $plain = htmlspecialchars($text, ENT_QUOTES | ENT_SUBSTITUTE, 'UTF-8');
    return strtr($plain, ['[' => '&#91;', ']' => '&#93;', "\n" => '&#10;']);
}

/** An element with those of the attributes that it may have. `$content` and `$more` are safe HTML. */
function element(string $tag, array $attributes, string $content = '', string $more = ''): string
{
    foreach (vocabulary()[$tag] as $name) {
        $value = $attributes[$name] ?? false;
        if (is_scalar($value) && $value !== false) {
            $more .= " $name=\"" . ($value === true ? '' : escaped((string) $value)) . '"';
        }
    }
    return "<$tag$more>$content</$tag>";
}

/** A map, which brings the library onto its page. With no view, it frames its children. */
function map(array $attributes, string $children): string
{
    wp_enqueue_script(LOADER);

    $height = max(120, min(2000, (int) ($attributes['height'] ?? 400)));
    $attributes['fit'] ??= !isset($attributes['lat']) && !isset($attributes['zoom']);
    return element('geo-map', $attributes, $children, " style=\"display:block;height:{$height}px\"");
}
