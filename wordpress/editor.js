// The block in the editor: the map itself, with its settings in the sidebar.
(({ wp, geoMapElements }) => {
  const { createElement: h, Fragment, useEffect, useRef } = wp.element;
  const { InspectorControls, MediaUpload, MediaUploadCheck, useBlockProps } = wp.blockEditor;
  const { Button, PanelBody, RangeControl, SelectControl, TextControl, ToggleControl } =
    wp.components;
  const { __ } = wp.i18n;

  const NO_VIEW = { lat: undefined, lon: undefined, zoom: undefined };
  const placeOf = ([lon, lat]) => ({ lat: +lat.toFixed(6), lon: +lon.toFixed(6) });

  /** The block may be in a frame of its own, which needs its own copy of the library. */
  function loadLibrary(page) {
    if ([...page.scripts].some(({ src }) => src === geoMapElements.loader)) return;
    page.head.append(
      Object.assign(page.createElement('script'), { type: 'module', src: geoMapElements.loader }),
    );
  }

  function Preview({ attributes, setAttributes, changeMarker, isSelected, mapRef }) {
    const { lat, lon, zoom, height, basemap, consent, src, markers } = attributes;

    useEffect(() => {
      const map = mapRef.current;
      const listeners = {
        'geo-moveend': ({ detail }) =>
          detail.user &&
          setAttributes({ ...placeOf(detail.center), zoom: +detail.zoom.toFixed(2) }),
        'geo-marker-dragend': ({ target, detail }) =>
          changeMarker(Number(target.dataset.index), placeOf(detail.position)),
      };
      loadLibrary(map.ownerDocument);
      for (const entry of Object.entries(listeners)) map.addEventListener(...entry);
      return () => Object.entries(listeners).forEach((entry) => map.removeEventListener(...entry));
    });

    // The first click selects the block, and must not move the map.
    const style = { display: 'block', height, pointerEvents: isSelected ? 'auto' : 'none' };
    const file = /\.(csv|tsv|txt)(\?|$)/i.test(src) ? 'geo-markers' : 'geo-layer';
    return h(
      'geo-map',
      {
        ref: mapRef,
        lat,
        lon,
        zoom,
        basemap,
        style,
        consent: String(consent),
        fit: String(lat === undefined),
      },
      src && h(file, { src, popup: 'true' }),
      markers.map((marker, index) =>
        h(
          'geo-marker',
          {
            key: index,
            'data-index': index,
            draggable: 'true',
            lat: marker.lat,
            lon: marker.lon,
            label: marker.label,
          },
          marker.text,
        ),
      ),
    );
  }

  function Settings({ attributes, setAttributes, changeMarker, mapRef }) {
    const { markers } = attributes;
    const field = (name, label) => ({
      label,
      value: attributes[name] ?? '',
      onChange: (value) => setAttributes({ [name]: value }),
    });
    const button = (label, onClick, more) =>
      h(Button, { variant: 'secondary', onClick, style: { marginBottom: 16 }, ...more }, label);

    function addMarker() {
      const { center, zoom } = mapRef.current.camera.getView();
      const place = placeOf(center);
      setAttributes({
        ...place,
        zoom: +zoom.toFixed(2),
        markers: [...markers, { ...place, label: '', text: '' }],
      });
    }

    const markerFields = markers.map(({ label, text }, index) =>
      h(
        Fragment,
        { key: index },
        h(TextControl, {
          label: __('Name', 'geo-map-elements'),
          value: label,
          onChange: (value) => changeMarker(index, { label: value }),
        }),
        h(TextControl, {
          label: __('Popup text', 'geo-map-elements'),
          value: text,
          onChange: (value) => changeMarker(index, { text: value }),
        }),
        button(
          __('Remove', 'geo-map-elements'),
          () => setAttributes({ markers: markers.filter((_, other) => other !== index) }),
          { isDestructive: true, variant: 'link' },
        ),
        h('br'),
      ),
    );
    const chooser = h(MediaUpload, {
      onSelect: ({ url }) => setAttributes({ ...NO_VIEW, src: url }),
      render: ({ open }) => button(__('Choose a file', 'geo-map-elements'), open),
    });
    const basemaps = [
      { value: 'osm', label: __('Streets, from OpenStreetMap', 'geo-map-elements') },
      { value: 'world', label: __('Countries, from this site', 'geo-map-elements') },
    ];

    return h(
      InspectorControls,
      null,
      h(
        PanelBody,
        { title: __('Markers', 'geo-map-elements') },
        markerFields,
        button(__('Add a marker', 'geo-map-elements'), addMarker),
      ),
      h(
        PanelBody,
        { title: __('File', 'geo-map-elements') },
        h(
          TextControl,
          field('src', __('Address of a CSV, GPX, KML or GeoJSON file', 'geo-map-elements')),
        ),
        h(MediaUploadCheck, null, chooser),
      ),
      h(
        PanelBody,
        { title: __('Look', 'geo-map-elements') },
        h(SelectControl, {
          ...field('basemap', __('Background', 'geo-map-elements')),
          options: basemaps,
        }),
        h(RangeControl, {
          ...field('height', __('Height', 'geo-map-elements')),
          min: 120,
          max: 1000,
        }),
        h(ToggleControl, {
          ...field('consent', __('Ask before contacting other sites', 'geo-map-elements')),
          checked: attributes.consent,
        }),
        button(__('Frame everything', 'geo-map-elements'), () => setAttributes(NO_VIEW), {
          disabled: attributes.lat === undefined,
        }),
      ),
    );
  }

  wp.blocks.registerBlockType('geo-map-elements/map', {
    edit: function Edit(props) {
      const changeMarker = (index, changes) =>
        props.setAttributes({
          markers: props.attributes.markers.map((marker, other) =>
            other === index ? { ...marker, ...changes } : marker,
          ),
        });
      const shared = { ...props, changeMarker, mapRef: useRef() };
      return h('div', useBlockProps(), h(Settings, shared), h(Preview, shared));
    },
    save: () => null,
  });
})(window);
