// German. Made by a language model.
export default {
  // The map
  Map: 'Karte',
  'Zoom in': 'Vergrößern',
  'Zoom out': 'Verkleinern',
  Close: 'Schließen',
  'Turn north up': 'Nach Norden ausrichten',
  'Full screen': 'Vollbild',
  'Leave full screen': 'Vollbild beenden',
  Basemap: 'Grundkarte',
  Layers: 'Ebenen',
  'Show in 2D': 'In 2D anzeigen',
  'Show in 3D': 'In 3D anzeigen',
  'Use Ctrl + scroll to zoom the map': 'Zum Zoomen Strg gedrückt halten und scrollen',
  'Use ⌘ + scroll to zoom the map': 'Zum Zoomen ⌘ gedrückt halten und scrollen',
  'Use two fingers to move the map': 'Die Karte mit zwei Fingern verschieben',
  'This map loads content from {hosts}, which will see your IP address.':
    'Diese Karte lädt Inhalte von {hosts}. Dabei wird Ihre IP-Adresse übermittelt.',
  'Load the map': 'Karte laden',
  'Loading {name}: {amount}': '{name} wird geladen: {amount}',
  'Reading {name}: {amount}': '{name} wird gelesen: {amount}',
  Stop: 'Anhalten',
  'The data is stale: it is from {time}. Trying again.':
    'Die Daten sind veraltet (Stand: {time}). Neuer Versuch läuft.',
  'Zoom in to see {name}.': 'Vergrößern Sie die Karte, um {name} zu sehen.',
  'this layer': 'diese Ebene',
  'The graphics card has stopped the 3D view, so the map is flat for now.':
    'Die Grafikkarte hat die 3D-Ansicht beendet. Die Karte ist vorerst flach.',
  Marker: 'Markierung',
  Markers: 'Markierungen',
  'More markers': 'Weitere Markierungen',
  'Cluster of {count} markers': {
    one: 'Gruppe mit {count} Markierung',
    other: 'Gruppe mit {count} Markierungen',
  },
  Details: 'Details',
  'Follow again': 'Wieder folgen',
  'Previous stop': 'Vorherige Station',
  'Next stop': 'Nächste Station',
  'Play the tour': 'Tour abspielen',
  'Pause the tour': 'Tour anhalten',

  // Panels
  Legend: 'Legende',
  Other: 'Sonstige',
  'No data': 'Keine Daten',
  All: 'Alle',
  'Under {high}': 'Unter {high}',
  '{low} or more': '{low} oder mehr',
  '{low} to {high}': '{low} bis {high}',
  '{count} of {total}': '{count} von {total}',
  Search: 'Suchen',
  'Search {name}': 'In {name} suchen',
  'Search to see more.': 'Weitere finden Sie über die Suche.',
  'Nothing matches.': 'Keine Treffer.',
  Yes: 'Ja',
  No: 'Nein',
  Clear: 'Zurücksetzen',
  Play: 'Abspielen',
  Pause: 'Pause',
  '{name}, from': '{name}, von',
  '{name}, to': '{name}, bis',
  List: 'Liste',
  'There is nothing to list.': 'Es gibt keine Einträge.',
  'Nothing is in view.': 'Im Kartenausschnitt liegt nichts.',
  'Show {name} on the map': '{name} auf der Karte zeigen',
  'Near me': 'In meiner Nähe',
  Region: 'Region',
  'Results: {count}': 'Ergebnisse: {count}',
  'Searching…': 'Suche läuft…',
  'Press Enter to search for an address.': 'Mit der Eingabetaste nach einer Adresse suchen.',
  'Nothing was found.': 'Nichts gefunden.',
  'The search is not available. Try again.':
    'Die Suche ist nicht verfügbar. Versuchen Sie es erneut.',
  'Allow the map to search for addresses.': 'Erlauben Sie der Karte, nach Adressen zu suchen.',
  'Chosen position': 'Gewählte Position',
  'Tap the map to choose a place.': 'Tippen Sie auf die Karte, um einen Ort zu wählen.',
  'Choose the middle of the map': 'Kartenmitte wählen',
  'Use my location': 'Meinen Standort verwenden',
  'Choose a place on the map.': 'Wählen Sie einen Ort auf der Karte.',
  Elevation: 'Höhenprofil',
  Distance: 'Strecke',
  Ascent: 'Aufstieg',
  Descent: 'Abstieg',
  Highest: 'Höchster Punkt',
  Time: 'Dauer',
  'This track has no heights.': 'Dieser Track hat keine Höhenangaben.',
  'There is no track to show.': 'Es gibt keinen Track zum Anzeigen.',

  // Location and fences
  'Show my location': 'Meinen Standort zeigen',
  'This site may not see your location. Allow it in the settings of your browser.':
    'Diese Website darf Ihren Standort nicht abrufen. Erlauben Sie es in den Browsereinstellungen.',
  'Your location is not available. Check that location services are on.':
    'Ihr Standort ist nicht verfügbar. Prüfen Sie, ob die Ortungsdienste eingeschaltet sind.',
  'Finding your location took too long. Try again with a clear view of the sky.':
    'Die Ortung hat zu lange gedauert. Versuchen Sie es unter freiem Himmel erneut.',
  'This page is not allowed to ask for your location. Its owner must allow geolocation in its Permissions-Policy, and on any frame around it.':
    'Diese Seite darf nicht nach Ihrem Standort fragen. Ihr Betreiber muss geolocation in der Permissions-Policy und in jedem umgebenden Frame erlauben.',
  'Your location is only available to pages on https.':
    'Ihr Standort ist nur für Seiten mit https verfügbar.',
  'You entered {fence}': 'Sie haben {fence} betreten',
  '{subject} entered {fence}': '{subject} hat {fence} betreten',
  'You left {fence}': 'Sie haben {fence} verlassen',
  '{subject} left {fence}': '{subject} hat {fence} verlassen',
  'You are staying in {fence}': 'Sie halten sich in {fence} auf',
  '{subject} is staying in {fence}': '{subject} hält sich in {fence} auf',
  'You passed through {fence}': 'Sie haben {fence} durchquert',
  '{subject} passed through {fence}': '{subject} hat {fence} durchquert',
  'This site cannot show notifications.': 'Diese Website kann keine Benachrichtigungen anzeigen.',
  "The fences cannot be remembered: the browser's storage is full or blocked.":
    'Die Zonen lassen sich nicht speichern: Der Browserspeicher ist voll oder gesperrt.',

  // Drawing
  'Drawing tools': 'Zeichenwerkzeuge',
  Editing: 'Bearbeiten',
  'Draw a point': 'Punkt zeichnen',
  'Draw a line': 'Linie zeichnen',
  'Draw a polygon': 'Polygon zeichnen',
  'Draw a rectangle': 'Rechteck zeichnen',
  'Draw a circle': 'Kreis zeichnen',
  'Draw freehand': 'Freihand zeichnen',
  'Cut a hole': 'Loch ausschneiden',
  Undo: 'Rückgängig',
  Redo: 'Wiederholen',
  Combine: 'Zusammenfassen',
  'Split up': 'Aufteilen',
  Delete: 'Löschen',
  Finish: 'Fertig',
  Cancel: 'Abbrechen',
  Point: 'Punkt',
  Line: 'Linie',
  Polygon: 'Polygon',
  Rectangle: 'Rechteck',
  Circle: 'Kreis',
  'Group of shapes': 'Gruppe von Formen',
  '{count} shapes': { one: '{count} Form', other: '{count} Formen' },
  'Length {length}': 'Länge {length}',
  'Perimeter {length}': 'Umfang {length}',
  'Radius {length}': 'Radius {length}',
  'Area {area}': 'Fläche {area}',
  'Choose a place for the point.': 'Wählen Sie eine Stelle für den Punkt.',
  'Choose a corner, or drag.': 'Wählen Sie eine Ecke oder ziehen Sie.',
  'Choose the opposite corner.': 'Wählen Sie die gegenüberliegende Ecke.',
  'Choose the centre, or drag from it.': 'Wählen Sie den Mittelpunkt oder ziehen Sie von dort.',
  'Choose a place on the rim.': 'Wählen Sie eine Stelle auf dem Rand.',
  'Drag to draw.': 'Ziehen Sie, um zu zeichnen.',
  'Choose the first point.': 'Wählen Sie den ersten Punkt.',
  'Choose the next point.': 'Wählen Sie den nächsten Punkt.',
  'Add points, or choose the first one to finish.':
    'Setzen Sie weitere Punkte oder wählen Sie zum Abschluss den ersten.',
  'Add points, or choose the last one to finish.':
    'Setzen Sie weitere Punkte oder wählen Sie zum Abschluss den letzten.',
  'Start the hole inside a polygon.': 'Beginnen Sie das Loch innerhalb eines Polygons.',
  'Added: {shape}.': 'Hinzugefügt: {shape}.',
  'Moved: {shape}.': 'Verschoben: {shape}.',
  'Changed: {shape}.': 'Geändert: {shape}.',
  'Deleted: {shape}.': 'Gelöscht: {shape}.',
  'Selected: {shape}.': 'Ausgewählt: {shape}.',
  'Combined.': 'Zusammengefasst.',
  'Split up.': 'Aufgeteilt.',
  'Undone.': 'Rückgängig gemacht.',
  'Redone.': 'Wiederholt.',
  'Point {number}, at latitude {lat}, longitude {lon}.':
    'Punkt {number}, Breite {lat}, Länge {lon}.',
  'Vertex {number} of {count}, at latitude {lat}, longitude {lon}.':
    'Eckpunkt {number} von {count}, Breite {lat}, Länge {lon}.',
  'N and P select the next and the previous shape. Arrow keys move it, and Enter edits it.':
    'N und P wählen die nächste und die vorherige Form. Die Pfeiltasten verschieben sie, die Eingabetaste bearbeitet sie.',
  'N and P select a vertex. Arrow keys move it, I inserts one, and Delete removes it.':
    'N und P wählen einen Eckpunkt. Die Pfeiltasten verschieben ihn, I fügt einen ein, Entf löscht ihn.',
  'Arrow keys move the crosshair. Space sets a point, Enter finishes, and Escape cancels.':
    'Die Pfeiltasten bewegen das Fadenkreuz. Die Leertaste setzt einen Punkt, die Eingabetaste schließt ab, Esc bricht ab.',
  'Select a vertex that has an edge after it.':
    'Wählen Sie einen Eckpunkt, auf den eine Kante folgt.',
  'A rectangle or a circle keeps all its vertices.':
    'Ein Rechteck oder Kreis behält alle Eckpunkte.',
  'Only one shape is allowed.': 'Nur eine Form ist erlaubt.',
  'At most {count} shapes are allowed.': {
    one: 'Höchstens {count} Form ist erlaubt.',
    other: 'Höchstens {count} Formen sind erlaubt.',
  },
  'A hole must lie inside the outline, and cross no edge.':
    'Ein Loch muss innerhalb des Umrisses liegen und darf keine Kante kreuzen.',
  'The outline must enclose an area, and must not cross itself.':
    'Der Umriss muss eine Fläche umschließen und darf sich nicht selbst kreuzen.',
  'A line needs two different points.': 'Eine Linie braucht zwei verschiedene Punkte.',
  'The area must be at least {area}.': 'Die Fläche muss mindestens {area} betragen.',
  'The area must be at most {area}.': 'Die Fläche darf höchstens {area} betragen.',
  'Stay inside the marked boundary.': 'Bleiben Sie innerhalb der markierten Grenze.',
  'This shape is not allowed.': 'Diese Form ist nicht erlaubt.',
  'The feature has no geometry.': 'Das Objekt hat keine Geometrie.',
  '{count} of {total} shapes were left out. {reason}':
    'Ausgelassene Formen: {count} von {total}. {reason}',
  'The saved drawing has not loaded, so this one cannot be sent.':
    'Die gespeicherte Zeichnung wurde nicht geladen, daher lässt sich diese nicht senden.',
  'Draw a shape on the map.': 'Zeichnen Sie eine Form auf der Karte.',

  // Offline areas
  'Offline areas': 'Offline-Gebiete',
  'Saved areas': 'Gespeicherte Gebiete',
  'Name of the area': 'Name des Gebiets',
  'Area {number}': 'Gebiet {number}',
  'Save this area': 'Gebiet speichern',
  'Estimating…': 'Wird geschätzt…',
  '{tiles} tiles, about {size}': {
    one: '{tiles} Kachel, etwa {size}',
    other: '{tiles} Kacheln, etwa {size}',
  },
  '{loaded} of {total} tiles': 'Kacheln: {loaded} von {total}',
  'This area is too large. Zoom in to save it.':
    'Dieses Gebiet ist zu groß. Zoomen Sie hinein, um es zu speichern.',
  Incomplete: 'Unvollständig',
  Keep: 'Behalten',
  'Cancelled.': 'Abgebrochen.',
  'Saving “{name}”': '„{name}“ wird gespeichert',
  'Saved “{name}”.': '„{name}“ gespeichert.',
  'Refresh “{name}”': '„{name}“ aktualisieren',
  'Resume “{name}”': '„{name}“ fortsetzen',
  'Delete “{name}”': '„{name}“ löschen',
  'Delete “{name}”?': '„{name}“ löschen?',
  'Deleted “{name}”.': '„{name}“ gelöscht.',
  'The storage for this site is full. Delete a saved area, or save a smaller one.':
    'Der Speicher dieser Website ist voll. Löschen Sie ein Gebiet oder speichern Sie ein kleineres.',

  // Licences
  Licence: 'Lizenz',
  'Licence key': 'Lizenzschlüssel',
  'Your licence key': 'Ihr Lizenzschlüssel',
  Activate: 'Aktivieren',
  'Buy a licence': 'Lizenz kaufen',
  'Check again': 'Erneut prüfen',
  'Renew now': 'Jetzt erneuern',
  'Deactivate…': 'Deaktivieren…',
  Deactivate: 'Deaktivieren',
  'Keep it': 'Behalten',
  'Try online': 'Online versuchen',
  'Open the checkout': 'Zur Kasse',
  'No camera?': 'Keine Kamera?',
  Request: 'Anfrage',
  'Key from the phone': 'Schlüssel vom Handy',
  'QR code of the request': 'QR-Code der Anfrage',
  'QR code of the checkout': 'QR-Code der Kasse',
  'One moment…': 'Einen Moment…',
  'Waiting for the payment…': 'Warten auf die Zahlung…',
  'Contacting the licence server…': 'Verbindung zum Lizenzserver…',
  '{name} needs a licence for “{product}”.': '{name} braucht eine Lizenz für „{product}“.',
  'Enter your licence key, or buy a licence.':
    'Geben Sie Ihren Lizenzschlüssel ein oder kaufen Sie eine Lizenz.',
  'Active on this device.': 'Auf diesem Gerät aktiv.',
  'It is valid until {date}.': 'Sie gilt bis {date}.',
  'Connect to the internet before {date} to keep using it.':
    'Gehen Sie vor dem {date} online, um sie weiter zu nutzen.',
  'Keep it: you need it to move the licence to another device.':
    'Bewahren Sie ihn auf: Sie brauchen ihn, um die Lizenz auf ein anderes Gerät zu übertragen.',
  'The licence is free for another device.': 'Die Lizenz ist für ein anderes Gerät frei.',
  'The licence has been revoked.': 'Die Lizenz wurde widerrufen.',
  'The licence has expired.': 'Die Lizenz ist abgelaufen.',
  'The licence could not be renewed in time.':
    'Die Lizenz konnte nicht rechtzeitig erneuert werden.',
  'The licence is overdue for renewal.': 'Die Erneuerung der Lizenz ist überfällig.',
  'The licence stops working here at once, and can then be activated on another device.':
    'Die Lizenz endet hier sofort und lässt sich dann auf einem anderen Gerät aktivieren.',
  'The licence no longer works here. To free it for another device, scan this code with a phone.':
    'Die Lizenz gilt hier nicht mehr. Scannen Sie diesen Code mit einem Handy, um sie für ein anderes Gerät freizugeben.',
  'The licence server cannot be reached. Scan this code with a phone, and type the key that it shows.':
    'Der Lizenzserver ist nicht erreichbar. Scannen Sie diesen Code mit einem Handy und geben Sie den angezeigten Schlüssel ein.',
  'Open {address} on another device, and paste this:':
    'Öffnen Sie {address} auf einem anderen Gerät und fügen Sie dies ein:',
  'Pay here, or scan the code to pay on a phone. The licence then activates by itself.':
    'Zahlen Sie hier oder scannen Sie den Code, um am Handy zu zahlen. Die Lizenz aktiviert sich dann von selbst.',
  'The licence server cannot be reached. Check the connection and try again.':
    'Der Lizenzserver ist nicht erreichbar. Prüfen Sie die Verbindung und versuchen Sie es erneut.',
  'The licence server cannot be reached. Scan the code with a phone to finish.':
    'Der Lizenzserver ist nicht erreichbar. Scannen Sie zum Abschluss den Code mit einem Handy.',
  'This is not a licence key. One looks like 1b9d6bcd-bbfd-4b2d-9b5d-ab8dfbbd4bed.':
    'Das ist kein Lizenzschlüssel. Ein Schlüssel sieht so aus: 1b9d6bcd-bbfd-4b2d-9b5d-ab8dfbbd4bed.',
  'The key from the phone has 20 letters and digits. Check what you typed.':
    'Der Schlüssel vom Handy hat 20 Buchstaben und Ziffern. Prüfen Sie Ihre Eingabe.',
  'This key does not answer the request on this device. Check it, or scan the code again.':
    'Dieser Schlüssel passt nicht zur Anfrage dieses Geräts. Prüfen Sie ihn oder scannen Sie den Code erneut.',
  'The answer of the licence server is not valid here. The seller should check the public key.':
    'Die Antwort des Lizenzservers ist hier ungültig. Der Verkäufer sollte den öffentlichen Schlüssel prüfen.',
  'The licence seems to have expired already. Check the date on this device.':
    'Die Lizenz scheint schon abgelaufen zu sein. Prüfen Sie das Datum dieses Geräts.',
  'No request is waiting for this key. Start again.':
    'Keine Anfrage wartet auf diesen Schlüssel. Beginnen Sie von vorn.',
  'There is no licence on this device. Activate one first.':
    'Auf diesem Gerät gibt es keine Lizenz. Aktivieren Sie zuerst eine.',
  'This device has a licence already. Deactivate that one first.':
    'Dieses Gerät hat schon eine Lizenz. Deaktivieren Sie diese zuerst.',
  'A deactivation is under way. Finish it first.':
    'Eine Deaktivierung läuft. Schließen Sie sie zuerst ab.',
  'The purchase was cancelled. If you paid, ask the seller for your key.':
    'Der Kauf wurde abgebrochen. Falls Sie bezahlt haben, fragen Sie den Verkäufer nach Ihrem Schlüssel.',
  'Licences need a secure page. Open it with https, or on localhost.':
    'Lizenzen brauchen eine sichere Seite. Öffnen Sie sie mit https oder auf localhost.',
  'The checkout has no web address. Tell the seller.':
    'Die Kasse hat keine Webadresse. Informieren Sie den Verkäufer.',
  'The licence was stored by a newer version of this page. Load that version.':
    'Die Lizenz wurde von einer neueren Version dieser Seite gespeichert. Laden Sie diese Version.',
  'The browser cannot store the licence. Allow this site to keep data.':
    'Der Browser kann die Lizenz nicht speichern. Erlauben Sie dieser Website, Daten zu speichern.',
  'This licence key is not known. Check it against your receipt.':
    'Dieser Lizenzschlüssel ist unbekannt. Vergleichen Sie ihn mit Ihrem Beleg.',
  'This licence key is for another product. Use the key for this one.':
    'Dieser Lizenzschlüssel gehört zu einem anderen Produkt. Verwenden Sie den Schlüssel für dieses.',
  'This licence is in use on another device. Deactivate it there, or ask the seller to release it.':
    'Diese Lizenz wird auf einem anderen Gerät verwendet. Deaktivieren Sie sie dort oder bitten Sie den Verkäufer, sie freizugeben.',
  'This licence has expired. Ask the seller to extend it.':
    'Diese Lizenz ist abgelaufen. Bitten Sie den Verkäufer, sie zu verlängern.',
  'This licence has been revoked. Contact the seller.':
    'Diese Lizenz wurde widerrufen. Wenden Sie sich an den Verkäufer.',
  'This licence was released from this device. Activate it again to use it here.':
    'Diese Lizenz wurde von diesem Gerät gelöst. Aktivieren Sie sie erneut, um sie hier zu nutzen.',
  'This request has been used already. Start again on the device, to make a new one.':
    'Diese Anfrage wurde schon verwendet. Beginnen Sie auf dem Gerät von vorn, um eine neue zu erstellen.',
  'This request is damaged or incomplete. Scan or copy it again.':
    'Diese Anfrage ist beschädigt oder unvollständig. Scannen oder kopieren Sie sie erneut.',
  'This purchase has expired. If you paid, ask the seller for your key.':
    'Dieser Kauf ist abgelaufen. Falls Sie bezahlt haben, fragen Sie den Verkäufer nach Ihrem Schlüssel.',
  'There were too many requests. Try again in a minute.':
    'Es gab zu viele Anfragen. Versuchen Sie es in einer Minute erneut.',
};
