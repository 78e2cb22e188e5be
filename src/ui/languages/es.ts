// Spanish. Made by a language model.
export default {
  // The map
  Map: 'Mapa',
  'Zoom in': 'Acercar',
  'Zoom out': 'Alejar',
  Close: 'Cerrar',
  'Turn north up': 'Orientar al norte',
  'Full screen': 'Pantalla completa',
  'Leave full screen': 'Salir de pantalla completa',
  Basemap: 'Mapa base',
  Layers: 'Capas',
  'Show in 2D': 'Ver en 2D',
  'Show in 3D': 'Ver en 3D',
  'Use Ctrl + scroll to zoom the map': 'Usa Ctrl + rueda para hacer zoom',
  'Use ⌘ + scroll to zoom the map': 'Usa ⌘ + rueda para hacer zoom',
  'Use two fingers to move the map': 'Usa dos dedos para mover el mapa',
  'This map loads content from {hosts}, which will see your IP address.':
    'Este mapa carga contenido de {hosts}, adonde se enviará tu dirección IP.',
  'Load the map': 'Cargar el mapa',
  'Loading {name}: {amount}': 'Cargando {name}: {amount}',
  'Reading {name}: {amount}': 'Leyendo {name}: {amount}',
  Stop: 'Detener',
  'The data is stale: it is from {time}. Trying again.':
    'Los datos no están al día (última actualización: {time}). Reintentando.',
  'Zoom in to see {name}.': 'Acerca el mapa para ver {name}.',
  'this layer': 'esta capa',
  'The graphics card has stopped the 3D view, so the map is flat for now.':
    'La tarjeta gráfica detuvo la vista 3D, así que por ahora el mapa es plano.',
  Marker: 'Marcador',
  Markers: 'Marcadores',
  'More markers': 'Más marcadores',
  'Cluster of {count} markers': {
    one: 'Grupo de {count} marcador',
    many: 'Grupo de {count} de marcadores',
    other: 'Grupo de {count} marcadores',
  },
  Details: 'Detalles',
  'Follow again': 'Volver a seguir',
  'Previous stop': 'Parada anterior',
  'Next stop': 'Parada siguiente',
  'Play the tour': 'Iniciar el recorrido',
  'Pause the tour': 'Pausar el recorrido',

  // Panels
  Legend: 'Leyenda',
  Other: 'Otros',
  'No data': 'Sin datos',
  All: 'Todo',
  'Under {high}': 'Menos de {high}',
  '{low} or more': '{low} o más',
  '{low} to {high}': '{low} a {high}',
  '{count} of {total}': '{count} de {total}',
  Search: 'Buscar',
  'Search {name}': 'Buscar en {name}',
  'Search to see more.': 'Busca para ver más.',
  'Nothing matches.': 'No hay coincidencias.',
  Yes: 'Sí',
  No: 'No',
  Clear: 'Borrar',
  Play: 'Reproducir',
  Pause: 'Pausar',
  '{name}, from': '{name}, desde',
  '{name}, to': '{name}, hasta',
  List: 'Lista',
  'There is nothing to list.': 'La lista está vacía.',
  'Nothing is in view.': 'No hay nada a la vista.',
  'Show {name} on the map': 'Mostrar {name} en el mapa',
  'Near me': 'Cerca de mí',
  Region: 'Región',
  'Results: {count}': 'Resultados: {count}',
  'Searching…': 'Buscando…',
  'Press Enter to search for an address.': 'Pulsa Intro para buscar una dirección.',
  'Nothing was found.': 'No se encontró nada.',
  'The search is not available. Try again.': 'La búsqueda no está disponible. Inténtalo de nuevo.',
  'Allow the map to search for addresses.': 'Permite que el mapa busque direcciones.',
  'Chosen position': 'Posición elegida',
  'Tap the map to choose a place.': 'Toca el mapa para elegir un lugar.',
  'Choose the middle of the map': 'Elegir el centro del mapa',
  'Use my location': 'Usar mi ubicación',
  'Choose a place on the map.': 'Elige un lugar en el mapa.',
  Elevation: 'Altitud',
  Distance: 'Distancia',
  Ascent: 'Ascenso',
  Descent: 'Descenso',
  Highest: 'Punto más alto',
  Time: 'Duración',
  'This track has no heights.': 'Esta ruta no tiene altitudes.',
  'There is no track to show.': 'No hay ninguna ruta que mostrar.',

  // Location and fences
  'Show my location': 'Mostrar mi ubicación',
  'This site may not see your location. Allow it in the settings of your browser.':
    'Este sitio no puede ver tu ubicación. Permítelo en los ajustes del navegador.',
  'Your location is not available. Check that location services are on.':
    'Tu ubicación no está disponible. Comprueba que la localización esté activada.',
  'Finding your location took too long. Try again with a clear view of the sky.':
    'Se tardó demasiado en obtener tu ubicación. Inténtalo de nuevo a cielo abierto.',
  'This page is not allowed to ask for your location. Its owner must allow geolocation in its Permissions-Policy, and on any frame around it.':
    'Esta página no puede pedir tu ubicación. Su propietario debe permitir geolocation en su Permissions-Policy y en todo marco que la contenga.',
  'Your location is only available to pages on https.':
    'Tu ubicación solo está disponible para páginas con https.',
  'You entered {fence}': 'Entraste en {fence}',
  '{subject} entered {fence}': '{subject} entró en {fence}',
  'You left {fence}': 'Saliste de {fence}',
  '{subject} left {fence}': '{subject} salió de {fence}',
  'You are staying in {fence}': 'Permaneces en {fence}',
  '{subject} is staying in {fence}': '{subject} permanece en {fence}',
  'You passed through {fence}': 'Pasaste por {fence}',
  '{subject} passed through {fence}': '{subject} pasó por {fence}',
  'This site cannot show notifications.': 'Este sitio no puede mostrar notificaciones.',
  "The fences cannot be remembered: the browser's storage is full or blocked.":
    'No se pueden guardar las zonas: el almacenamiento del navegador está lleno o bloqueado.',

  // Drawing
  'Drawing tools': 'Herramientas de dibujo',
  Editing: 'Edición',
  'Draw a point': 'Dibujar un punto',
  'Draw a line': 'Dibujar una línea',
  'Draw a polygon': 'Dibujar un polígono',
  'Draw a rectangle': 'Dibujar un rectángulo',
  'Draw a circle': 'Dibujar un círculo',
  'Draw freehand': 'Dibujar a mano alzada',
  'Cut a hole': 'Recortar un hueco',
  Undo: 'Deshacer',
  Redo: 'Rehacer',
  Combine: 'Combinar',
  'Split up': 'Separar',
  Delete: 'Eliminar',
  Finish: 'Terminar',
  Cancel: 'Cancelar',
  Point: 'Punto',
  Line: 'Línea',
  Polygon: 'Polígono',
  Rectangle: 'Rectángulo',
  Circle: 'Círculo',
  'Group of shapes': 'Grupo de formas',
  '{count} shapes': { one: '{count} forma', many: '{count} de formas', other: '{count} formas' },
  'Length {length}': 'Longitud {length}',
  'Perimeter {length}': 'Perímetro {length}',
  'Radius {length}': 'Radio {length}',
  'Area {area}': 'Área {area}',
  'Choose a place for the point.': 'Elige un lugar para el punto.',
  'Choose a corner, or drag.': 'Elige una esquina o arrastra.',
  'Choose the opposite corner.': 'Elige la esquina opuesta.',
  'Choose the centre, or drag from it.': 'Elige el centro o arrastra desde él.',
  'Choose a place on the rim.': 'Elige un punto del borde.',
  'Drag to draw.': 'Arrastra para dibujar.',
  'Choose the first point.': 'Elige el primer punto.',
  'Choose the next point.': 'Elige el siguiente punto.',
  'Add points, or choose the first one to finish.':
    'Añade puntos o elige el primero para terminar.',
  'Add points, or choose the last one to finish.': 'Añade puntos o elige el último para terminar.',
  'Start the hole inside a polygon.': 'Empieza el hueco dentro de un polígono.',
  'Added: {shape}.': 'Se añadió: {shape}.',
  'Moved: {shape}.': 'Se movió: {shape}.',
  'Changed: {shape}.': 'Se cambió: {shape}.',
  'Deleted: {shape}.': 'Se eliminó: {shape}.',
  'Selected: {shape}.': 'Selección: {shape}.',
  'Combined.': 'Formas combinadas.',
  'Split up.': 'Formas separadas.',
  'Undone.': 'Deshecho.',
  'Redone.': 'Rehecho.',
  'Point {number}, at latitude {lat}, longitude {lon}.':
    'Punto {number}, latitud {lat}, longitud {lon}.',
  'Vertex {number} of {count}, at latitude {lat}, longitude {lon}.':
    'Vértice {number} de {count}, latitud {lat}, longitud {lon}.',
  'N and P select the next and the previous shape. Arrow keys move it, and Enter edits it.':
    'N y P seleccionan la forma siguiente y la anterior. Las flechas la mueven e Intro la edita.',
  'N and P select a vertex. Arrow keys move it, I inserts one, and Delete removes it.':
    'N y P seleccionan un vértice. Las flechas lo mueven, I inserta uno y Supr lo quita.',
  'Arrow keys move the crosshair. Space sets a point, Enter finishes, and Escape cancels.':
    'Las flechas mueven la mira. Espacio pone un punto, Intro termina y Esc cancela.',
  'Select a vertex that has an edge after it.': 'Selecciona un vértice al que siga un lado.',
  'A rectangle or a circle keeps all its vertices.':
    'Un rectángulo o un círculo conserva todos sus vértices.',
  'Only one shape is allowed.': 'Solo se permite una forma.',
  'At most {count} shapes are allowed.': {
    one: 'Se permite {count} forma como máximo.',
    many: 'Se permiten {count} de formas como máximo.',
    other: 'Se permiten {count} formas como máximo.',
  },
  'A hole must lie inside the outline, and cross no edge.':
    'Un hueco debe quedar dentro del contorno y no cruzar ningún lado.',
  'The outline must enclose an area, and must not cross itself.':
    'El contorno debe encerrar un área y no cruzarse consigo mismo.',
  'A line needs two different points.': 'Una línea necesita dos puntos distintos.',
  'The area must be at least {area}.': 'El área debe ser de al menos {area}.',
  'The area must be at most {area}.': 'El área no debe superar {area}.',
  'Stay inside the marked boundary.': 'No salgas del límite marcado.',
  'This shape is not allowed.': 'Esta forma no está permitida.',
  'The feature has no geometry.': 'El elemento no tiene geometría.',
  '{count} of {total} shapes were left out. {reason}':
    'Formas omitidas: {count} de {total}. {reason}',
  'The saved drawing has not loaded, so this one cannot be sent.':
    'El dibujo guardado no se cargó, así que este no se puede enviar.',
  'Draw a shape on the map.': 'Dibuja una forma en el mapa.',

  // Offline areas
  'Offline areas': 'Zonas sin conexión',
  'Saved areas': 'Zonas guardadas',
  'Name of the area': 'Nombre de la zona',
  'Area {number}': 'Zona {number}',
  'Save this area': 'Guardar esta zona',
  'Estimating…': 'Calculando…',
  '{tiles} tiles, about {size}': {
    one: '{tiles} tesela, aprox. {size}',
    many: '{tiles} de teselas, aprox. {size}',
    other: '{tiles} teselas, aprox. {size}',
  },
  '{loaded} of {total} tiles': 'Teselas: {loaded} de {total}',
  'This area is too large. Zoom in to save it.':
    'Esta zona es demasiado grande. Acerca el mapa para guardarla.',
  Incomplete: 'Incompleta',
  Keep: 'Conservar',
  'Cancelled.': 'Cancelado.',
  'Saving “{name}”': 'Guardando «{name}»',
  'Saved “{name}”.': 'Se guardó «{name}».',
  'Refresh “{name}”': 'Actualizar «{name}»',
  'Resume “{name}”': 'Reanudar «{name}»',
  'Delete “{name}”': 'Eliminar «{name}»',
  'Delete “{name}”?': '¿Eliminar «{name}»?',
  'Deleted “{name}”.': 'Se eliminó «{name}».',
  'The storage for this site is full. Delete a saved area, or save a smaller one.':
    'El almacenamiento de este sitio está lleno. Elimina una zona o guarda una más pequeña.',

  // Licences
  Licence: 'Licencia',
  'Licence key': 'Clave de licencia',
  'Your licence key': 'Tu clave de licencia',
  Activate: 'Activar',
  'Buy a licence': 'Comprar una licencia',
  'Check again': 'Volver a comprobar',
  'Renew now': 'Renovar ahora',
  'Deactivate…': 'Desactivar…',
  Deactivate: 'Desactivar',
  'Keep it': 'Conservarla',
  'Try online': 'Probar en línea',
  'Open the checkout': 'Ir al pago',
  'No camera?': '¿No tienes cámara?',
  Request: 'Solicitud',
  'Key from the phone': 'Clave del teléfono',
  'QR code of the request': 'Código QR de la solicitud',
  'QR code of the checkout': 'Código QR del pago',
  'One moment…': 'Un momento…',
  'Waiting for the payment…': 'Esperando el pago…',
  'Contacting the licence server…': 'Conectando con el servidor de licencias…',
  '{name} needs a licence for “{product}”.': '{name} necesita una licencia de «{product}».',
  'Enter your licence key, or buy a licence.':
    'Introduce tu clave de licencia o compra una licencia.',
  'Active on this device.': 'Activa en este dispositivo.',
  'It is valid until {date}.': 'Es válida hasta el {date}.',
  'Connect to the internet before {date} to keep using it.':
    'Conéctate a internet antes del {date} para seguir usándola.',
  'Keep it: you need it to move the licence to another device.':
    'Guárdala: la necesitas para pasar la licencia a otro dispositivo.',
  'The licence is free for another device.': 'La licencia está libre para otro dispositivo.',
  'The licence has been revoked.': 'La licencia fue revocada.',
  'The licence has expired.': 'La licencia caducó.',
  'The licence could not be renewed in time.': 'La licencia no se pudo renovar a tiempo.',
  'The licence is overdue for renewal.': 'La renovación de la licencia está atrasada.',
  'The licence stops working here at once, and can then be activated on another device.':
    'La licencia deja de funcionar aquí de inmediato y luego se puede activar en otro dispositivo.',
  'The licence no longer works here. To free it for another device, scan this code with a phone.':
    'La licencia ya no funciona aquí. Para liberarla para otro dispositivo, escanea este código con un teléfono.',
  'The licence server cannot be reached. Scan this code with a phone, and type the key that it shows.':
    'No hay conexión con el servidor de licencias. Escanea este código con un teléfono y escribe la clave que muestre.',
  'Open {address} on another device, and paste this:':
    'Abre {address} en otro dispositivo y pega esto:',
  'Pay here, or scan the code to pay on a phone. The licence then activates by itself.':
    'Paga aquí o escanea el código para pagar en un teléfono. La licencia se activará sola.',
  'The licence server cannot be reached. Check the connection and try again.':
    'No hay conexión con el servidor de licencias. Comprueba la conexión e inténtalo de nuevo.',
  'The licence server cannot be reached. Scan the code with a phone to finish.':
    'No hay conexión con el servidor de licencias. Escanea el código con un teléfono para terminar.',
  'This is not a licence key. One looks like 1b9d6bcd-bbfd-4b2d-9b5d-ab8dfbbd4bed.':
    'Esto no es una clave de licencia. Una clave es así: 1b9d6bcd-bbfd-4b2d-9b5d-ab8dfbbd4bed.',
  'The key from the phone has 20 letters and digits. Check what you typed.':
    'La clave del teléfono tiene 20 letras y cifras. Revisa lo que escribiste.',
  'This key does not answer the request on this device. Check it, or scan the code again.':
    'Esta clave no corresponde a la solicitud de este dispositivo. Revísala o vuelve a escanear el código.',
  'The answer of the licence server is not valid here. The seller should check the public key.':
    'La respuesta del servidor de licencias no es válida aquí. El vendedor debe revisar la clave pública.',
  'The licence seems to have expired already. Check the date on this device.':
    'Parece que la licencia ya caducó. Comprueba la fecha de este dispositivo.',
  'No request is waiting for this key. Start again.':
    'Ninguna solicitud espera esta clave. Empieza de nuevo.',
  'There is no licence on this device. Activate one first.':
    'No hay ninguna licencia en este dispositivo. Activa una primero.',
  'This device has a licence already. Deactivate that one first.':
    'Este dispositivo ya tiene una licencia. Desactívala primero.',
  'A deactivation is under way. Finish it first.':
    'Hay una desactivación en curso. Termínala primero.',
  'The purchase was cancelled. If you paid, ask the seller for your key.':
    'La compra se canceló. Si pagaste, pide tu clave al vendedor.',
  'Licences need a secure page. Open it with https, or on localhost.':
    'Las licencias necesitan una página segura. Ábrela con https o en localhost.',
  'The checkout has no web address. Tell the seller.':
    'La página de pago no tiene dirección web. Avisa al vendedor.',
  'The licence was stored by a newer version of this page. Load that version.':
    'La licencia se guardó con una versión más reciente de esta página. Carga esa versión.',
  'The browser cannot store the licence. Allow this site to keep data.':
    'El navegador no puede guardar la licencia. Permite que este sitio guarde datos.',
  'This licence key is not known. Check it against your receipt.':
    'No se reconoce esta clave de licencia. Compárala con tu recibo.',
  'This licence key is for another product. Use the key for this one.':
    'Esta clave de licencia es de otro producto. Usa la de este.',
  'This licence is in use on another device. Deactivate it there, or ask the seller to release it.':
    'Esta licencia está en uso en otro dispositivo. Desactívala allí o pide al vendedor que la libere.',
  'This licence has expired. Ask the seller to extend it.':
    'Esta licencia caducó. Pide al vendedor que la amplíe.',
  'This licence has been revoked. Contact the seller.':
    'Esta licencia fue revocada. Contacta con el vendedor.',
  'This licence was released from this device. Activate it again to use it here.':
    'Esta licencia se liberó de este dispositivo. Actívala de nuevo para usarla aquí.',
  'This request has been used already. Start again on the device, to make a new one.':
    'Esta solicitud ya se usó. Empieza de nuevo en el dispositivo para crear otra.',
  'This request is damaged or incomplete. Scan or copy it again.':
    'Esta solicitud está dañada o incompleta. Vuelve a escanearla o copiarla.',
  'This purchase has expired. If you paid, ask the seller for your key.':
    'Esta compra caducó. Si pagaste, pide tu clave al vendedor.',
  'There were too many requests. Try again in a minute.':
    'Hubo demasiadas solicitudes. Inténtalo de nuevo en un minuto.',
};
