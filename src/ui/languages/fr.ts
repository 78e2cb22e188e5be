// French. Made by a language model.
export default {
  // The map
  Map: 'Carte',
  'Zoom in': 'Zoom avant',
  'Zoom out': 'Zoom arrière',
  Close: 'Fermer',
  'Turn north up': 'Orienter vers le nord',
  'Full screen': 'Plein écran',
  'Leave full screen': 'Quitter le plein écran',
  Basemap: 'Fond de carte',
  Layers: 'Couches',
  'Show in 2D': 'Afficher en 2D',
  'Show in 3D': 'Afficher en 3D',
  'Use Ctrl + scroll to zoom the map': 'Utilisez Ctrl + molette pour zoomer',
  'Use ⌘ + scroll to zoom the map': 'Utilisez ⌘ + molette pour zoomer',
  'Use two fingers to move the map': 'Déplacez la carte avec deux doigts',
  'This map loads content from {hosts}, which will see your IP address.':
    'Cette carte charge du contenu depuis {hosts}, ce qui y transmet votre adresse IP.',
  'Load the map': 'Charger la carte',
  'Loading {name}: {amount}': 'Chargement de {name} : {amount}',
  'Reading {name}: {amount}': 'Lecture de {name} : {amount}',
  Stop: 'Arrêter',
  'The data is stale: it is from {time}. Trying again.':
    'Les données ne sont plus à jour (dernière mise à jour : {time}). Nouvel essai en cours.',
  'Zoom in to see {name}.': 'Zoomez pour voir {name}.',
  'this layer': 'cette couche',
  'The graphics card has stopped the 3D view, so the map is flat for now.':
    'La carte graphique a arrêté la vue 3D. La carte reste à plat pour le moment.',
  Marker: 'Repère',
  Markers: 'Repères',
  'More markers': 'Autres repères',
  'Cluster of {count} markers': {
    one: 'Groupe de {count} repère',
    many: 'Groupe de {count} de repères',
    other: 'Groupe de {count} repères',
  },
  Details: 'Détails',
  'Follow again': 'Reprendre le suivi',
  'Previous stop': 'Étape précédente',
  'Next stop': 'Étape suivante',
  'Play the tour': 'Lancer la visite',
  'Pause the tour': 'Suspendre la visite',

  // Panels
  Legend: 'Légende',
  Other: 'Autres',
  'No data': 'Aucune donnée',
  All: 'Tout',
  'Under {high}': 'Moins de {high}',
  '{low} or more': '{low} ou plus',
  '{low} to {high}': '{low} à {high}',
  '{count} of {total}': '{count} sur {total}',
  Search: 'Rechercher',
  'Search {name}': 'Rechercher dans {name}',
  'Search to see more.': 'Lancez une recherche pour en voir plus.',
  'Nothing matches.': 'Aucun résultat.',
  Yes: 'Oui',
  No: 'Non',
  Clear: 'Effacer',
  Play: 'Lecture',
  Pause: 'Pause',
  '{name}, from': '{name}, de',
  '{name}, to': '{name}, à',
  List: 'Liste',
  'There is nothing to list.': 'La liste est vide.',
  'Nothing is in view.': 'Rien dans la zone affichée.',
  'Show {name} on the map': 'Afficher {name} sur la carte',
  'Near me': 'Autour de moi',
  Region: 'Région',
  'Results: {count}': 'Résultats : {count}',
  'Searching…': 'Recherche…',
  'Press Enter to search for an address.': 'Appuyez sur Entrée pour chercher une adresse.',
  'Nothing was found.': 'Rien n’a été trouvé.',
  'The search is not available. Try again.': 'La recherche est indisponible. Réessayez.',
  'Allow the map to search for addresses.': 'Autorisez la carte à chercher des adresses.',
  'Chosen position': 'Position choisie',
  'Tap the map to choose a place.': 'Touchez la carte pour choisir un lieu.',
  'Choose the middle of the map': 'Choisir le centre de la carte',
  'Use my location': 'Utiliser ma position',
  'Choose a place on the map.': 'Choisissez un lieu sur la carte.',
  Elevation: 'Altitude',
  Distance: 'Distance',
  Ascent: 'Montée',
  Descent: 'Descente',
  Highest: 'Point culminant',
  Time: 'Durée',
  'This track has no heights.': 'Cette trace n’a pas d’altitudes.',
  'There is no track to show.': 'Aucune trace à afficher.',

  // Location and fences
  'Show my location': 'Afficher ma position',
  'This site may not see your location. Allow it in the settings of your browser.':
    'Ce site n’a pas accès à votre position. Autorisez-le dans les réglages du navigateur.',
  'Your location is not available. Check that location services are on.':
    'Votre position est indisponible. Vérifiez que la localisation est activée.',
  'Finding your location took too long. Try again with a clear view of the sky.':
    'La localisation a pris trop de temps. Réessayez à ciel ouvert.',
  'This page is not allowed to ask for your location. Its owner must allow geolocation in its Permissions-Policy, and on any frame around it.':
    'Cette page n’a pas le droit de demander votre position. Son propriétaire doit autoriser geolocation dans sa Permissions-Policy et dans tout cadre qui la contient.',
  'Your location is only available to pages on https.':
    'Votre position n’est accessible qu’aux pages en https.',
  'You entered {fence}': 'Entrée dans {fence}',
  '{subject} entered {fence}': '{subject} : entrée dans {fence}',
  'You left {fence}': 'Vous avez quitté {fence}',
  '{subject} left {fence}': '{subject} a quitté {fence}',
  'You are staying in {fence}': 'Vous restez dans {fence}',
  '{subject} is staying in {fence}': '{subject} reste dans {fence}',
  'You passed through {fence}': 'Vous avez traversé {fence}',
  '{subject} passed through {fence}': '{subject} a traversé {fence}',
  'This site cannot show notifications.': 'Ce site ne peut pas afficher de notifications.',
  "The fences cannot be remembered: the browser's storage is full or blocked.":
    'Impossible d’enregistrer les zones : le stockage du navigateur est plein ou bloqué.',

  // Drawing
  'Drawing tools': 'Outils de dessin',
  Editing: 'Modification',
  'Draw a point': 'Placer un point',
  'Draw a line': 'Tracer une ligne',
  'Draw a polygon': 'Tracer un polygone',
  'Draw a rectangle': 'Tracer un rectangle',
  'Draw a circle': 'Tracer un cercle',
  'Draw freehand': 'Dessiner à main levée',
  'Cut a hole': 'Découper un trou',
  Undo: 'Annuler l’action',
  Redo: 'Rétablir',
  Combine: 'Regrouper',
  'Split up': 'Dissocier',
  Delete: 'Supprimer',
  Finish: 'Terminer',
  Cancel: 'Annuler',
  Point: 'Point',
  Line: 'Ligne',
  Polygon: 'Polygone',
  Rectangle: 'Rectangle',
  Circle: 'Cercle',
  'Group of shapes': 'Groupe de formes',
  '{count} shapes': { one: '{count} forme', many: '{count} de formes', other: '{count} formes' },
  'Length {length}': 'Longueur {length}',
  'Perimeter {length}': 'Périmètre {length}',
  'Radius {length}': 'Rayon {length}',
  'Area {area}': 'Surface {area}',
  'Choose a place for the point.': 'Choisissez l’emplacement du point.',
  'Choose a corner, or drag.': 'Choisissez un coin, ou faites glisser.',
  'Choose the opposite corner.': 'Choisissez le coin opposé.',
  'Choose the centre, or drag from it.': 'Choisissez le centre, ou faites glisser depuis celui-ci.',
  'Choose a place on the rim.': 'Choisissez un point du contour.',
  'Drag to draw.': 'Faites glisser pour dessiner.',
  'Choose the first point.': 'Choisissez le premier point.',
  'Choose the next point.': 'Choisissez le point suivant.',
  'Add points, or choose the first one to finish.':
    'Ajoutez des points, ou choisissez le premier pour terminer.',
  'Add points, or choose the last one to finish.':
    'Ajoutez des points, ou choisissez le dernier pour terminer.',
  'Start the hole inside a polygon.': 'Commencez le trou à l’intérieur d’un polygone.',
  'Added: {shape}.': 'Ajout : {shape}.',
  'Moved: {shape}.': 'Déplacement : {shape}.',
  'Changed: {shape}.': 'Modification : {shape}.',
  'Deleted: {shape}.': 'Suppression : {shape}.',
  'Selected: {shape}.': 'Sélection : {shape}.',
  'Combined.': 'Formes regroupées.',
  'Split up.': 'Formes dissociées.',
  'Undone.': 'Action annulée.',
  'Redone.': 'Action rétablie.',
  'Point {number}, at latitude {lat}, longitude {lon}.':
    'Point {number}, latitude {lat}, longitude {lon}.',
  'Vertex {number} of {count}, at latitude {lat}, longitude {lon}.':
    'Sommet {number} sur {count}, latitude {lat}, longitude {lon}.',
  'N and P select the next and the previous shape. Arrow keys move it, and Enter edits it.':
    'N et P sélectionnent la forme suivante et la précédente. Les flèches la déplacent, Entrée la modifie.',
  'N and P select a vertex. Arrow keys move it, I inserts one, and Delete removes it.':
    'N et P sélectionnent un sommet. Les flèches le déplacent, I en insère un, Suppr le retire.',
  'Arrow keys move the crosshair. Space sets a point, Enter finishes, and Escape cancels.':
    'Les flèches déplacent le viseur. Espace place un point, Entrée termine, Échap annule.',
  'Select a vertex that has an edge after it.': 'Sélectionnez un sommet suivi d’un côté.',
  'A rectangle or a circle keeps all its vertices.':
    'Un rectangle ou un cercle garde tous ses sommets.',
  'Only one shape is allowed.': 'Une seule forme est autorisée.',
  'At most {count} shapes are allowed.': {
    one: '{count} forme au plus est autorisée.',
    many: '{count} de formes au plus sont autorisées.',
    other: '{count} formes au plus sont autorisées.',
  },
  'A hole must lie inside the outline, and cross no edge.':
    'Un trou doit rester dans le contour, sans couper aucun côté.',
  'The outline must enclose an area, and must not cross itself.':
    'Le contour doit délimiter une surface, sans se croiser.',
  'A line needs two different points.': 'Une ligne demande deux points distincts.',
  'The area must be at least {area}.': 'La surface doit être d’au moins {area}.',
  'The area must be at most {area}.': 'La surface ne doit pas dépasser {area}.',
  'Stay inside the marked boundary.': 'Restez dans la limite indiquée.',
  'This shape is not allowed.': 'Cette forme n’est pas autorisée.',
  'The feature has no geometry.': 'L’objet n’a pas de géométrie.',
  '{count} of {total} shapes were left out. {reason}':
    'Formes ignorées : {count} sur {total}. {reason}',
  'The saved drawing has not loaded, so this one cannot be sent.':
    'Le dessin enregistré n’a pas été chargé : celui-ci ne peut donc pas être envoyé.',
  'Draw a shape on the map.': 'Dessinez une forme sur la carte.',

  // Offline areas
  'Offline areas': 'Zones hors ligne',
  'Saved areas': 'Zones enregistrées',
  'Name of the area': 'Nom de la zone',
  'Area {number}': 'Zone {number}',
  'Save this area': 'Enregistrer cette zone',
  'Estimating…': 'Estimation…',
  '{tiles} tiles, about {size}': {
    one: '{tiles} tuile, environ {size}',
    many: '{tiles} de tuiles, environ {size}',
    other: '{tiles} tuiles, environ {size}',
  },
  '{loaded} of {total} tiles': 'Tuiles : {loaded} sur {total}',
  'This area is too large. Zoom in to save it.':
    'Cette zone est trop grande. Zoomez pour l’enregistrer.',
  Incomplete: 'Incomplète',
  Keep: 'Conserver',
  'Cancelled.': 'Annulé.',
  'Saving “{name}”': 'Enregistrement de « {name} »',
  'Saved “{name}”.': 'Zone « {name} » enregistrée.',
  'Refresh “{name}”': 'Actualiser « {name} »',
  'Resume “{name}”': 'Reprendre « {name} »',
  'Delete “{name}”': 'Supprimer « {name} »',
  'Delete “{name}”?': 'Supprimer « {name} » ?',
  'Deleted “{name}”.': 'Zone « {name} » supprimée.',
  'The storage for this site is full. Delete a saved area, or save a smaller one.':
    'Le stockage de ce site est plein. Supprimez une zone, ou enregistrez-en une plus petite.',

  // Licences
  Licence: 'Licence',
  'Licence key': 'Clé de licence',
  'Your licence key': 'Votre clé de licence',
  Activate: 'Activer',
  'Buy a licence': 'Acheter une licence',
  'Check again': 'Vérifier à nouveau',
  'Renew now': 'Renouveler',
  'Deactivate…': 'Désactiver…',
  Deactivate: 'Désactiver',
  'Keep it': 'La conserver',
  'Try online': 'Essayer en ligne',
  'Open the checkout': 'Ouvrir la page de paiement',
  'No camera?': 'Pas d’appareil photo ?',
  Request: 'Demande',
  'Key from the phone': 'Clé affichée sur le téléphone',
  'QR code of the request': 'Code QR de la demande',
  'QR code of the checkout': 'Code QR du paiement',
  'One moment…': 'Un instant…',
  'Waiting for the payment…': 'En attente du paiement…',
  'Contacting the licence server…': 'Connexion au serveur de licences…',
  '{name} needs a licence for “{product}”.': '{name} nécessite une licence pour « {product} ».',
  'Enter your licence key, or buy a licence.':
    'Saisissez votre clé de licence, ou achetez une licence.',
  'Active on this device.': 'Active sur cet appareil.',
  'It is valid until {date}.': 'Elle est valable jusqu’au {date}.',
  'Connect to the internet before {date} to keep using it.':
    'Connectez-vous à Internet avant le {date} pour continuer à l’utiliser.',
  'Keep it: you need it to move the licence to another device.':
    'Conservez-la : elle sert à transférer la licence sur un autre appareil.',
  'The licence is free for another device.': 'La licence est libre pour un autre appareil.',
  'The licence has been revoked.': 'La licence a été révoquée.',
  'The licence has expired.': 'La licence a expiré.',
  'The licence could not be renewed in time.': 'La licence n’a pas pu être renouvelée à temps.',
  'The licence is overdue for renewal.': 'Le renouvellement de la licence est en retard.',
  'The licence stops working here at once, and can then be activated on another device.':
    'La licence cesse aussitôt de fonctionner ici, et peut ensuite être activée sur un autre appareil.',
  'The licence no longer works here. To free it for another device, scan this code with a phone.':
    'La licence ne fonctionne plus ici. Pour la libérer pour un autre appareil, scannez ce code avec un téléphone.',
  'The licence server cannot be reached. Scan this code with a phone, and type the key that it shows.':
    'Le serveur de licences est injoignable. Scannez ce code avec un téléphone, puis saisissez la clé affichée.',
  'Open {address} on another device, and paste this:':
    'Ouvrez {address} sur un autre appareil, et collez-y ceci :',
  'Pay here, or scan the code to pay on a phone. The licence then activates by itself.':
    'Payez ici, ou scannez le code pour payer sur un téléphone. La licence s’active ensuite toute seule.',
  'The licence server cannot be reached. Check the connection and try again.':
    'Le serveur de licences est injoignable. Vérifiez la connexion et réessayez.',
  'The licence server cannot be reached. Scan the code with a phone to finish.':
    'Le serveur de licences est injoignable. Scannez le code avec un téléphone pour terminer.',
  'This is not a licence key. One looks like 1b9d6bcd-bbfd-4b2d-9b5d-ab8dfbbd4bed.':
    'Ce n’est pas une clé de licence. Une clé ressemble à 1b9d6bcd-bbfd-4b2d-9b5d-ab8dfbbd4bed.',
  'The key from the phone has 20 letters and digits. Check what you typed.':
    'La clé du téléphone compte 20 lettres et chiffres. Vérifiez votre saisie.',
  'This key does not answer the request on this device. Check it, or scan the code again.':
    'Cette clé ne correspond pas à la demande de cet appareil. Vérifiez-la, ou scannez à nouveau le code.',
  'The answer of the licence server is not valid here. The seller should check the public key.':
    'La réponse du serveur de licences n’est pas valable ici. Le vendeur doit vérifier la clé publique.',
  'The licence seems to have expired already. Check the date on this device.':
    'La licence semble déjà expirée. Vérifiez la date de cet appareil.',
  'No request is waiting for this key. Start again.':
    'Aucune demande n’attend cette clé. Recommencez.',
  'There is no licence on this device. Activate one first.':
    'Cet appareil n’a pas de licence. Activez-en une d’abord.',
  'This device has a licence already. Deactivate that one first.':
    'Cet appareil a déjà une licence. Désactivez-la d’abord.',
  'A deactivation is under way. Finish it first.':
    'Une désactivation est en cours. Terminez-la d’abord.',
  'The purchase was cancelled. If you paid, ask the seller for your key.':
    'L’achat a été annulé. Si vous avez payé, demandez votre clé au vendeur.',
  'Licences need a secure page. Open it with https, or on localhost.':
    'Les licences exigent une page sécurisée. Ouvrez-la en https, ou sur localhost.',
  'The checkout has no web address. Tell the seller.':
    'La page de paiement n’a pas d’adresse web. Prévenez le vendeur.',
  'The licence was stored by a newer version of this page. Load that version.':
    'La licence a été enregistrée par une version plus récente de cette page. Chargez cette version.',
  'The browser cannot store the licence. Allow this site to keep data.':
    'Le navigateur ne peut pas enregistrer la licence. Autorisez ce site à conserver des données.',
  'This licence key is not known. Check it against your receipt.':
    'Cette clé de licence est inconnue. Comparez-la à votre reçu.',
  'This licence key is for another product. Use the key for this one.':
    'Cette clé de licence concerne un autre produit. Utilisez celle de ce produit.',
  'This licence is in use on another device. Deactivate it there, or ask the seller to release it.':
    'Cette licence est utilisée sur un autre appareil. Désactivez-la sur celui-ci, ou demandez au vendeur de la libérer.',
  'This licence has expired. Ask the seller to extend it.':
    'Cette licence a expiré. Demandez au vendeur de la prolonger.',
  'This licence has been revoked. Contact the seller.':
    'Cette licence a été révoquée. Contactez le vendeur.',
  'This licence was released from this device. Activate it again to use it here.':
    'Cette licence a été retirée de cet appareil. Réactivez-la pour l’utiliser ici.',
  'This request has been used already. Start again on the device, to make a new one.':
    'Cette demande a déjà servi. Recommencez sur l’appareil pour en créer une autre.',
  'This request is damaged or incomplete. Scan or copy it again.':
    'Cette demande est endommagée ou incomplète. Scannez-la ou copiez-la à nouveau.',
  'This purchase has expired. If you paid, ask the seller for your key.':
    'Cet achat a expiré. Si vous avez payé, demandez votre clé au vendeur.',
  'There were too many requests. Try again in a minute.':
    'Il y a eu trop de demandes. Réessayez dans une minute.',
};
