import { expect } from '@open-wc/testing';
import { Marker } from '../../../entries/markers.js';
import { collection, expectNear, point } from '../../../test/support/page.js';

function markersOf(...features) {
  const markers = document.createElement('geo-markers');
  markers.set(features);
  return markers;
}

describe('the marker model, with no map', () => {
  it('keeps a collection in order', () => {
    const markers = markersOf(point([0, 0], {}, 'a'), point([4, 2], {}, 'c'));
    markers.insert(1, point([1, 1], {}, 'b'));
    markers.delete('a').add(Marker.fromPositions([[2, 3]], { id: 'd', name: 'Depot' }));

    expect([markers.size, markers.at(0).id, markers.at(-1).properties.name]).to.eql([
      3,
      'b',
      'Depot',
    ]);
    expect(['b', 'c', 'd', 'a'].map((id) => markers.indexOf(id))).to.eql([0, 1, 2, -1]);
    expect([markers.getBounds(), markers.getBounds('c')]).to.eql([
      [1, 1, 4, 3],
      [4, 2, 4, 2],
    ]);
    expect(markers.getClusters()).to.eql([]);
  });

  it('edits positions and parts, and keeps a polygon a polygon while it has too few corners', () => {
    const markers = markersOf(
      Marker.fromPositions(
        [
          [0, 0],
          [2, 0],
        ],
        { id: 1, type: 'polygon' },
      ),
    );
    const marker = markers.getMarker(1);
    expect([marker.type, markers.get(1).geometry.type]).to.eql(['polygon', 'LineString']);

    marker.insertPosition(0, 2, [9, 9]).setPosition(0, 2, [2, 2]);
    expect(markers.get(1).geometry.coordinates).to.eql([
      [
        [0, 0],
        [2, 0],
        [2, 2],
        [0, 0],
      ],
    ]);

    expect(
      marker.addPart([
        [5, 5],
        [6, 5],
        [6, 7],
      ]),
    ).to.equal(1);
    expect([markers.get(1).geometry.type, marker.getBounds(1)]).to.eql([
      'MultiPolygon',
      [5, 5, 6, 7],
    ]);

    marker.deletePart(0).deletePosition(0, 0).name = 'Field';
    expect([marker.type, marker.parts, markers.get(1).properties]).to.eql([
      'polygon',
      [
        [
          [6, 5],
          [6, 7],
        ],
      ],
      { name: 'Field' },
    ]);
  });

  it('makes markers from circles and rectangles', () => {
    expectNear(Marker.fromCircle([0, 0], 111_195).getBounds(), [-1, -1, 1, 1], 0.01);
    expectNear(Marker.fromRectangle([170, 0, -170, 5]).getBounds(), [170, 0, -170, 5]);
  });

  it('reads and changes the style of the collection and of one marker', () => {
    const markers = markersOf(point([0, 0], { 'marker-color': 'f80' }, 1), point([0, 0], {}, 2));
    markers.setStyle({ color: 'navy', iconSize: '25.4mm' }).setStyle({ iconSize: 10 }, 2);
    expect([1, 2].map((id) => markers.getStyle(id).color)).to.eql(['#f80', 'navy']);
    expectNear(
      [1, 2].map((id) => markers.getStyle(id).iconSize),
      [96, 10],
    );

    markers.setStyle({ color: null }, 1);
    expect(markers.getStyle(1).color).to.equal('navy');
  });

  it('refuses bad calls, and changes nothing', () => {
    const markers = markersOf(point([0, 0], {}, 1));
    expect(() => markers.move(2, [0, 0])).to.throw('no marker with the id 2');
    expect(() => markers.move(1, [47, 120])).to.throw('looks swapped');
    expect(() => markers.insert(2, point([0, 0]))).to.throw('from 0 to 1');
    expect(() => markers.getMarker(1).setPosition(0, 1, [0, 0])).to.throw('no position 1');
    expect(() => markers.setStyle({ color: 'red', iconSize: 'big' }, 1)).to.throw(
      'iconSize is "big"',
    );
    expect(() => markers.getClusterMembers('nope')).to.throw('no cluster "nope"');
    expect(markers.getAll()).to.eql(collection(point([0, 0], {}, 1)));
  });
});
