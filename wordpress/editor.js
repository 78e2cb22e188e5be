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

  /** As `file_of` writes it on the published page. */
  function File({ src, showAs, colorBy, filterBy, panels }) {
    const kind = showAs || (/\.(csv|tsv|txt|xlsx|ods)(\?|$)/i.test(src) ? 'markers' : 'layer');
    return h(
      Fragment,
      null,
      h(`geo-${kind}`, { src, popup: 'true', 'color-by': colorBy || undefined }),
      colorBy && h('geo-legend', { position: 'bottom-left' }),
      filterBy && h('geo-filter', { column: filterBy, position: 'top-right' }),
      panels.map((name) => h(`geo-${name}`, { key: name })),
    );
  }

  function Preview({ attributes, setAttributes, changeMarker, isSelected, mapRef }) {
    const { lat, lon, zoom, height, basemap, consent, src, markers } = attributes;
    const { image, imageBounds, fieldName } = attributes;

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
      image && h('geo-image', { src: image, bounds: imageBounds || undefined }),
      src && h(File, attributes),
      fieldName && h('geo-picker', { name: fieldName }),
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
    const { markers, panels, src } = attributes;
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
    const panelToggle = (name, label) =>
      h(ToggleControl, {
        label,
        checked: panels.includes(name),
        onChange: (isOn) =>
          setAttributes({
            panels: isOn ? [...panels, name] : panels.filter((other) => other !== name),
          }),
      });
    const fileFields = h(
      Fragment,
      null,
      h(SelectControl, {
        ...field('showAs', __('Show as', 'geo-map-elements')),
        options: [
          { value: '', label: __('Automatic', 'geo-map-elements') },
          { value: 'markers', label: __('Markers', 'geo-map-elements') },
          { value: 'layer', label: __('Areas and lines', 'geo-map-elements') },
        ],
      }),
      h(TextControl, field('colorBy', __('Column to colour by', 'geo-map-elements'))),
      h(TextControl, field('filterBy', __('Column to filter by', 'geo-map-elements'))),
      panelToggle('search', __('Search box', 'geo-map-elements')),
      panelToggle('list', __('List of places', 'geo-map-elements')),
      panelToggle('profile', __('Elevation profile', 'geo-map-elements')),
    );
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
          field('src', __('Address of a spreadsheet or a map file', 'geo-map-elements')),
        ),
        h(MediaUploadCheck, null, chooser),
        src && fileFields,
      ),
      h(
        PanelBody,
        { title: __('Picture and form', 'geo-map-elements'), initialOpen: false },
        h(TextControl, field('image', __('Address of a picture', 'geo-map-elements'))),
        h(
          TextControl,
          field('imageBounds', __('Its edges: west south east north', 'geo-map-elements')),
        ),
        h(
          TextControl,
          field('fieldName', __('Form field for a place that visitors pick', 'geo-map-elements')),
        ),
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
