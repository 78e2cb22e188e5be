<?php
/**
 * Plugin Name: Geo Map Elements
 * Description: Interactive maps as a block and a shortcode, served from your own site, with no account and no key.
 * Version: {version}
 * Requires at least: 6.1
 * Requires PHP: 7.4
 * License: MIT
 * Text Domain: geo-map-elements
 */

namespace GeoMapElements;

defined('ABSPATH') || exit;

const VERSION = '{version}';
const LOADER = 'geo-map-elements';

require __DIR__ . '/markup.php';
require __DIR__ . '/shortcode.php';
require __DIR__ . '/uploads.php';

/** A block's file with its panels. Unless the author says otherwise, a spreadsheet becomes markers. */
function file_of(array $settings): string
{
    $isSheet = preg_match('/\.(csv|tsv|txt|xlsx|ods)(\?|$)/i', $settings['src']);
    $showAs = ($settings['showAs'] ?? '') ?: ($isSheet ? 'markers' : 'layer');
    $colorBy = ($settings['colorBy'] ?? '') ?: false;
    $html = element(
        $showAs === 'markers' ? 'geo-markers' : 'geo-layer',
        ['src' => $settings['src'], 'popup' => true, 'color-by' => $colorBy]
    );

    if ($colorBy) {
        $html .= element('geo-legend', ['position' => 'bottom-left']);
    }
    if (!empty($settings['filterBy'])) {
        $html .= element('geo-filter', ['column' => $settings['filterBy'], 'position' => 'top-right']);
    }
    foreach (['search', 'list', 'profile'] as $name) {
        $html .= in_array($name, $settings['panels'] ?? [], true) ? element("geo-$name", []) : '';
    }
    return $html;
}

function render_map_block(array $settings): string
{
    $children = '';
    if (!empty($settings['image'])) {
        $children .= element('geo-image', ['src' => $settings['image'], 'bounds' => ($settings['imageBounds'] ?? '') ?: false]);
    }
    if (!empty($settings['src'])) {
        $children .= file_of($settings);
    }
    if (!empty($settings['fieldName'])) {
        $children .= element('geo-picker', ['name' => $settings['fieldName']]);
    }
    foreach (array_filter($settings['markers'] ?? [], 'is_array') as $marker) {
        $text = is_string($marker['text'] ?? null) ? escaped($marker['text']) : '';
        $children .= element('geo-marker', $marker, $text);
    }

    $map = map($settings, $children);
    return '<div ' . get_block_wrapper_attributes() . ">$map</div>";
}

add_action('init', function () {
    $loader = plugins_url('library/geo-elements.js', __FILE__);
    wp_register_script(LOADER, $loader, [], VERSION, true);

    $needs = ['wp-blocks', 'wp-block-editor', 'wp-components', 'wp-element', 'wp-i18n'];
    wp_register_script('geo-map-elements-editor', plugins_url('editor.js', __FILE__), $needs, VERSION, true);
    wp_localize_script('geo-map-elements-editor', 'geoMapElements', ['loader' => "$loader?ver=" . VERSION]);

    register_block_type(__DIR__, ['render_callback' => __NAMESPACE__ . '\render_map_block']);
    add_shortcode('geo_map', __NAMESPACE__ . '\render_shortcode');
});

add_filter('script_loader_tag', function ($tag, $handle, $source) {
    return $handle === LOADER ? wp_get_script_tag(['type' => 'module', 'src' => esc_url_raw($source)]) : $tag;
}, 10, 3);

// Curled quotes would break the attributes of the map's children.
add_filter('no_texturize_shortcodes', fn($names) => [...$names, 'geo_map']);
