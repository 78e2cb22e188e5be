<?php
// Lets map files into the media library.

namespace GeoMapElements;

defined('ABSPATH') || exit;

/** XML can carry a script, so GPX and KML are for those who may write any HTML anyway. */
function file_types(): array
{
    $xml = ['gpx' => 'application/gpx+xml', 'kml' => 'application/vnd.google-earth.kml+xml'];
    return ['geojson' => 'application/geo+json', 'kmz' => 'application/vnd.google-earth.kmz']
        + (current_user_can('unfiltered_html') ? $xml : []);
}

add_filter('upload_mimes', fn($types) => $types + file_types());

// PHP sees plain JSON, XML or a zip in these files, and WordPress takes that for a wrong extension.
add_filter('wp_check_filetype_and_ext', function ($found, $file, $name, $allowed, $real) {
    $ours = wp_check_filetype($name, array_intersect_key(file_types(), $allowed ?: get_allowed_mime_types()) ?: ['' => '']);
    $isPlausible = preg_match('~^(text/(plain|xml)|application/(json|xml|zip))$~', (string) $real);
    return $ours['ext'] && $isPlausible ? array_merge($found, $ours) : $found;
}, 10, 5);
