<?php
// [geo_map] and the shortcodes inside it, which mean nothing anywhere else.

namespace GeoMapElements;

defined('ABSPATH') || exit;

/** The HTML that a popup may have. */
const POPUP_TAGS = [
    'a' => ['href' => true], 'div' => ['data-if' => true], 'span' => ['data-if' => true],
    'b' => [], 'strong' => [], 'i' => [], 'em' => [], 'small' => [], 'br' => [],
];

/** From `min_zoom="3" fit` to our names and plain values. A word alone is a flag. */
function attributes_of($parsed): array
{
    $attributes = [];
    foreach (is_array($parsed) ? $parsed : [] as $key => $value) {
        $name = strtr(strtolower(is_int($key) ? $value : $key), '_', '-');
        $attributes[$name] = is_int($key) ? true : html_entity_decode($value, ENT_QUOTES | ENT_HTML5, 'UTF-8');
    }
    return $attributes;
}

/** The content of a child: stops for a camera, a template for data and lists, and otherwise a popup. */
function content_of(string $tag, string $content): string
{
    if ($tag === 'geo-camera') {
        return children_of($content, 'stop');
    }
    $html = strtr(trim(force_balance_tags(wp_kses($content, POPUP_TAGS))), ['[' => '&#91;', "\n" => ' ']);
    return $html !== '' && in_array($tag, ['geo-layer', 'geo-markers', 'geo-list'], true) ? "<template>$html</template>" : $html;
}

/** WordPress would let a marker with no closing tag swallow the next one, so this reads them itself. */
function children_of(string $content, string $names = '[a-z]+'): string
{
    $pattern = '~\[geo_(' . $names . ')\b([^\[\]]*?)/?\](?:((?:[^\[]++|\[(?!/?geo_\1\b))*+)\[/geo_\1\])?~';
    preg_match_all($pattern, $content, $matches, PREG_SET_ORDER);

    $html = '';
    foreach ($matches as $match) {
        $tag = "geo-$match[1]";
        if ($tag !== 'geo-map' && isset(vocabulary()[$tag])) {
            $html .= element($tag, attributes_of(shortcode_parse_atts($match[2])), content_of($tag, $match[3] ?? ''));
        }
    }
    return $html;
}

function render_shortcode($parsed, $content = ''): string
{
    return map(attributes_of($parsed), children_of((string) $content));
}
