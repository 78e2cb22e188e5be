// Portuguese, as in Brazil. Made by a language model.
export default {
  // The map
  Map: 'Mapa',
  'Zoom in': 'Aproximar',
  'Zoom out': 'Afastar',
  Close: 'Fechar',
  'Turn north up': 'Orientar para o norte',
  'Full screen': 'Tela cheia',
  'Leave full screen': 'Sair da tela cheia',
  Basemap: 'Mapa base',
  Layers: 'Camadas',
  'Show in 2D': 'Ver em 2D',
  'Show in 3D': 'Ver em 3D',
  'Use Ctrl + scroll to zoom the map': 'Use Ctrl + rolagem para dar zoom',
  'Use ⌘ + scroll to zoom the map': 'Use ⌘ + rolagem para dar zoom',
  'Use two fingers to move the map': 'Use dois dedos para mover o mapa',
  'This map loads content from {hosts}, which will see your IP address.':
    'Este mapa carrega conteúdo de {hosts}, para onde seu endereço IP será enviado.',
  'Load the map': 'Carregar o mapa',
  'Loading {name}: {amount}': 'Carregando {name}: {amount}',
  'Reading {name}: {amount}': 'Lendo {name}: {amount}',
  Stop: 'Parar',
  'The data is stale: it is from {time}. Trying again.':
    'Os dados estão desatualizados (última atualização: {time}). Tentando de novo.',
  'Zoom in to see {name}.': 'Aproxime para ver {name}.',
  'this layer': 'esta camada',
  'The graphics card has stopped the 3D view, so the map is flat for now.':
    'A placa gráfica interrompeu a vista 3D, então o mapa fica plano por enquanto.',
  Marker: 'Marcador',
  Markers: 'Marcadores',
  'More markers': 'Mais marcadores',
  'Cluster of {count} markers': {
    one: 'Grupo de {count} marcador',
    many: 'Grupo de {count} de marcadores',
    other: 'Grupo de {count} marcadores',
  },
  Details: 'Detalhes',
  'Follow again': 'Voltar a seguir',
  'Previous stop': 'Parada anterior',
  'Next stop': 'Próxima parada',
  'Play the tour': 'Iniciar o passeio',
  'Pause the tour': 'Pausar o passeio',

  // Panels
  Legend: 'Legenda',
  Other: 'Outros',
  'No data': 'Sem dados',
  All: 'Tudo',
  'Under {high}': 'Menos de {high}',
  '{low} or more': '{low} ou mais',
  '{low} to {high}': '{low} a {high}',
  '{count} of {total}': '{count} de {total}',
  Search: 'Pesquisar',
  'Search {name}': 'Pesquisar em {name}',
  'Search to see more.': 'Pesquise para ver mais.',
  'Nothing matches.': 'Nenhum resultado.',
  Yes: 'Sim',
  No: 'Não',
  Clear: 'Limpar',
  Play: 'Reproduzir',
  Pause: 'Pausar',
  '{name}, from': '{name}, de',
  '{name}, to': '{name}, até',
  List: 'Lista',
  'There is nothing to list.': 'A lista está vazia.',
  'Nothing is in view.': 'Não há nada na área visível.',
  'Show {name} on the map': 'Mostrar {name} no mapa',
  'Near me': 'Perto de mim',
  Region: 'Região',
  'Results: {count}': 'Resultados: {count}',
  'Searching…': 'Pesquisando…',
  'Press Enter to search for an address.': 'Pressione Enter para pesquisar um endereço.',
  'Nothing was found.': 'Nada foi encontrado.',
  'The search is not available. Try again.': 'A pesquisa não está disponível. Tente de novo.',
  'Allow the map to search for addresses.': 'Permita que o mapa pesquise endereços.',
  'Chosen position': 'Posição escolhida',
  'Tap the map to choose a place.': 'Toque no mapa para escolher um local.',
  'Choose the middle of the map': 'Escolher o centro do mapa',
  'Use my location': 'Usar minha localização',
  'Choose a place on the map.': 'Escolha um local no mapa.',
  Elevation: 'Altitude',
  Distance: 'Distância',
  Ascent: 'Subida',
  Descent: 'Descida',
  Highest: 'Ponto mais alto',
  Time: 'Duração',
  'This track has no heights.': 'Este percurso não tem altitudes.',
  'There is no track to show.': 'Não há percurso para mostrar.',

  // Location and fences
  'Show my location': 'Mostrar minha localização',
  'This site may not see your location. Allow it in the settings of your browser.':
    'Este site não pode ver sua localização. Permita nas configurações do navegador.',
  'Your location is not available. Check that location services are on.':
    'Sua localização não está disponível. Verifique se os serviços de localização estão ativados.',
  'Finding your location took too long. Try again with a clear view of the sky.':
    'A localização demorou demais. Tente de novo a céu aberto.',
  'This page is not allowed to ask for your location. Its owner must allow geolocation in its Permissions-Policy, and on any frame around it.':
    'Esta página não pode pedir sua localização. O proprietário deve permitir geolocation na Permissions-Policy e em qualquer frame que a contenha.',
  'Your location is only available to pages on https.':
    'Sua localização só está disponível para páginas em https.',
  'You entered {fence}': 'Você entrou em {fence}',
  '{subject} entered {fence}': '{subject} entrou em {fence}',
  'You left {fence}': 'Você saiu de {fence}',
  '{subject} left {fence}': '{subject} saiu de {fence}',
  'You are staying in {fence}': 'Você permanece em {fence}',
  '{subject} is staying in {fence}': '{subject} permanece em {fence}',
  'You passed through {fence}': 'Você passou por {fence}',
  '{subject} passed through {fence}': '{subject} passou por {fence}',
  'This site cannot show notifications.': 'Este site não pode mostrar notificações.',
  "The fences cannot be remembered: the browser's storage is full or blocked.":
    'Não é possível salvar as zonas: o armazenamento do navegador está cheio ou bloqueado.',

  // Drawing
  'Drawing tools': 'Ferramentas de desenho',
  Editing: 'Edição',
  'Draw a point': 'Desenhar um ponto',
  'Draw a line': 'Desenhar uma linha',
  'Draw a polygon': 'Desenhar um polígono',
  'Draw a rectangle': 'Desenhar um retângulo',
  'Draw a circle': 'Desenhar um círculo',
  'Draw freehand': 'Desenhar à mão livre',
  'Cut a hole': 'Recortar um buraco',
  Undo: 'Desfazer',
  Redo: 'Refazer',
  Combine: 'Combinar',
  'Split up': 'Separar',
  Delete: 'Excluir',
  Finish: 'Concluir',
  Cancel: 'Cancelar',
  Point: 'Ponto',
  Line: 'Linha',
  Polygon: 'Polígono',
  Rectangle: 'Retângulo',
  Circle: 'Círculo',
  'Group of shapes': 'Grupo de formas',
  '{count} shapes': { one: '{count} forma', many: '{count} de formas', other: '{count} formas' },
  'Length {length}': 'Comprimento {length}',
  'Perimeter {length}': 'Perímetro {length}',
  'Radius {length}': 'Raio {length}',
  'Area {area}': 'Área {area}',
  'Choose a place for the point.': 'Escolha um local para o ponto.',
  'Choose a corner, or drag.': 'Escolha um canto ou arraste.',
  'Choose the opposite corner.': 'Escolha o canto oposto.',
  'Choose the centre, or drag from it.': 'Escolha o centro ou arraste a partir dele.',
  'Choose a place on the rim.': 'Escolha um ponto da borda.',
  'Drag to draw.': 'Arraste para desenhar.',
  'Choose the first point.': 'Escolha o primeiro ponto.',
  'Choose the next point.': 'Escolha o próximo ponto.',
  'Add points, or choose the first one to finish.':
    'Adicione pontos ou escolha o primeiro para concluir.',
  'Add points, or choose the last one to finish.':
    'Adicione pontos ou escolha o último para concluir.',
  'Start the hole inside a polygon.': 'Comece o buraco dentro de um polígono.',
  'Added: {shape}.': 'Adicionado: {shape}.',
  'Moved: {shape}.': 'Movido: {shape}.',
  'Changed: {shape}.': 'Alterado: {shape}.',
  'Deleted: {shape}.': 'Excluído: {shape}.',
  'Selected: {shape}.': 'Selecionado: {shape}.',
  'Combined.': 'Formas combinadas.',
  'Split up.': 'Formas separadas.',
  'Undone.': 'Desfeito.',
  'Redone.': 'Refeito.',
  'Point {number}, at latitude {lat}, longitude {lon}.':
    'Ponto {number}, latitude {lat}, longitude {lon}.',
  'Vertex {number} of {count}, at latitude {lat}, longitude {lon}.':
    'Vértice {number} de {count}, latitude {lat}, longitude {lon}.',
  'N and P select the next and the previous shape. Arrow keys move it, and Enter edits it.':
    'N e P selecionam a forma seguinte e a anterior. As setas a movem e Enter a edita.',
  'N and P select a vertex. Arrow keys move it, I inserts one, and Delete removes it.':
    'N e P selecionam um vértice. As setas o movem, I insere um e Delete o remove.',
  'Arrow keys move the crosshair. Space sets a point, Enter finishes, and Escape cancels.':
    'As setas movem a mira. Espaço marca um ponto, Enter conclui e Esc cancela.',
  'Select a vertex that has an edge after it.': 'Selecione um vértice seguido de um lado.',
  'A rectangle or a circle keeps all its vertices.':
    'Um retângulo ou um círculo mantém todos os seus vértices.',
  'Only one shape is allowed.': 'Só é permitida uma forma.',
  'At most {count} shapes are allowed.': {
    one: 'O máximo é {count} forma.',
    many: 'O máximo é {count} de formas.',
    other: 'O máximo são {count} formas.',
  },
  'A hole must lie inside the outline, and cross no edge.':
    'Um buraco deve ficar dentro do contorno, sem cruzar nenhum lado.',
  'The outline must enclose an area, and must not cross itself.':
    'O contorno deve delimitar uma área, sem cruzar a si mesmo.',
  'A line needs two different points.': 'Uma linha precisa de dois pontos diferentes.',
  'The area must be at least {area}.': 'A área deve ter pelo menos {area}.',
  'The area must be at most {area}.': 'A área deve ter no máximo {area}.',
  'Stay inside the marked boundary.': 'Fique dentro do limite marcado.',
  'This shape is not allowed.': 'Esta forma não é permitida.',
  'The feature has no geometry.': 'O elemento não tem geometria.',
  '{count} of {total} shapes were left out. {reason}':
    'Formas ignoradas: {count} de {total}. {reason}',
  'The saved drawing has not loaded, so this one cannot be sent.':
    'O desenho salvo não foi carregado, então este não pode ser enviado.',
  'Draw a shape on the map.': 'Desenhe uma forma no mapa.',

  // Offline areas
  'Offline areas': 'Áreas offline',
  'Saved areas': 'Áreas salvas',
  'Name of the area': 'Nome da área',
  'Area {number}': 'Área {number}',
  'Save this area': 'Salvar esta área',
  'Estimating…': 'Calculando…',
  '{tiles} tiles, about {size}': {
    one: '{tiles} bloco, cerca de {size}',
    many: '{tiles} de blocos, cerca de {size}',
    other: '{tiles} blocos, cerca de {size}',
  },
  '{loaded} of {total} tiles': 'Blocos: {loaded} de {total}',
  'This area is too large. Zoom in to save it.':
    'Esta área é grande demais. Aproxime para salvá-la.',
  Incomplete: 'Incompleta',
  Keep: 'Manter',
  'Cancelled.': 'Cancelado.',
  'Saving “{name}”': 'Salvando “{name}”',
  'Saved “{name}”.': 'Área “{name}” salva.',
  'Refresh “{name}”': 'Atualizar “{name}”',
  'Resume “{name}”': 'Retomar “{name}”',
  'Delete “{name}”': 'Excluir “{name}”',
  'Delete “{name}”?': 'Excluir “{name}”?',
  'Deleted “{name}”.': 'Área “{name}” excluída.',
  'The storage for this site is full. Delete a saved area, or save a smaller one.':
    'O armazenamento deste site está cheio. Exclua uma área ou salve uma menor.',

  // Licences
  Licence: 'Licença',
  'Licence key': 'Chave de licença',
  'Your licence key': 'Sua chave de licença',
  Activate: 'Ativar',
  'Buy a licence': 'Comprar uma licença',
  'Check again': 'Verificar de novo',
  'Renew now': 'Renovar agora',
  'Deactivate…': 'Desativar…',
  Deactivate: 'Desativar',
  'Keep it': 'Manter',
  'Try online': 'Tentar online',
  'Open the checkout': 'Ir para o pagamento',
  'No camera?': 'Sem câmera?',
  Request: 'Solicitação',
  'Key from the phone': 'Chave do celular',
  'QR code of the request': 'Código QR da solicitação',
  'QR code of the checkout': 'Código QR do pagamento',
  'One moment…': 'Um momento…',
  'Waiting for the payment…': 'Aguardando o pagamento…',
  'Contacting the licence server…': 'Conectando ao servidor de licenças…',
  '{name} needs a licence for “{product}”.': '{name} precisa de uma licença de “{product}”.',
  'Enter your licence key, or buy a licence.': 'Digite sua chave de licença ou compre uma licença.',
  'Active on this device.': 'Ativa neste dispositivo.',
  'It is valid until {date}.': 'É válida até {date}.',
  'Connect to the internet before {date} to keep using it.':
    'Conecte-se à internet antes de {date} para continuar a usá-la.',
  'Keep it: you need it to move the licence to another device.':
    'Guarde-a: ela é necessária para passar a licença a outro dispositivo.',
  'The licence is free for another device.': 'A licença está livre para outro dispositivo.',
  'The licence has been revoked.': 'A licença foi revogada.',
  'The licence has expired.': 'A licença expirou.',
  'The licence could not be renewed in time.': 'Não foi possível renovar a licença a tempo.',
  'The licence is overdue for renewal.': 'A renovação da licença está atrasada.',
  'The licence stops working here at once, and can then be activated on another device.':
    'A licença para de funcionar aqui imediatamente e depois pode ser ativada em outro dispositivo.',
  'The licence no longer works here. To free it for another device, scan this code with a phone.':
    'A licença não funciona mais aqui. Para liberá-la para outro dispositivo, leia este código com um celular.',
  'The licence server cannot be reached. Scan this code with a phone, and type the key that it shows.':
    'O servidor de licenças está inacessível. Leia este código com um celular e digite a chave exibida.',
  'Open {address} on another device, and paste this:':
    'Abra {address} em outro dispositivo e cole isto:',
  'Pay here, or scan the code to pay on a phone. The licence then activates by itself.':
    'Pague aqui ou leia o código para pagar no celular. A licença será ativada sozinha.',
  'The licence server cannot be reached. Check the connection and try again.':
    'O servidor de licenças está inacessível. Verifique a conexão e tente de novo.',
  'The licence server cannot be reached. Scan the code with a phone to finish.':
    'O servidor de licenças está inacessível. Leia o código com um celular para concluir.',
  'This is not a licence key. One looks like 1b9d6bcd-bbfd-4b2d-9b5d-ab8dfbbd4bed.':
    'Isto não é uma chave de licença. Uma chave é assim: 1b9d6bcd-bbfd-4b2d-9b5d-ab8dfbbd4bed.',
  'The key from the phone has 20 letters and digits. Check what you typed.':
    'A chave do celular tem 20 letras e dígitos. Confira o que digitou.',
  'This key does not answer the request on this device. Check it, or scan the code again.':
    'Esta chave não corresponde à solicitação deste dispositivo. Confira-a ou leia o código de novo.',
  'The answer of the licence server is not valid here. The seller should check the public key.':
    'A resposta do servidor de licenças não é válida aqui. O vendedor deve verificar a chave pública.',
  'The licence seems to have expired already. Check the date on this device.':
    'A licença parece já ter expirado. Verifique a data deste dispositivo.',
  'No request is waiting for this key. Start again.':
    'Nenhuma solicitação aguarda esta chave. Comece de novo.',
  'There is no licence on this device. Activate one first.':
    'Não há licença neste dispositivo. Ative uma primeiro.',
  'This device has a licence already. Deactivate that one first.':
    'Este dispositivo já tem uma licença. Desative-a primeiro.',
  'A deactivation is under way. Finish it first.':
    'Há uma desativação em andamento. Conclua-a primeiro.',
  'The purchase was cancelled. If you paid, ask the seller for your key.':
    'A compra foi cancelada. Se você pagou, peça sua chave ao vendedor.',
  'Licences need a secure page. Open it with https, or on localhost.':
    'As licenças exigem uma página segura. Abra-a com https ou em localhost.',
  'The checkout has no web address. Tell the seller.':
    'A página de pagamento não tem endereço web. Avise o vendedor.',
  'The licence was stored by a newer version of this page. Load that version.':
    'A licença foi salva por uma versão mais recente desta página. Carregue essa versão.',
  'The browser cannot store the licence. Allow this site to keep data.':
    'O navegador não consegue salvar a licença. Permita que este site guarde dados.',
  'This licence key is not known. Check it against your receipt.':
    'Esta chave de licença é desconhecida. Compare-a com seu recibo.',
  'This licence key is for another product. Use the key for this one.':
    'Esta chave de licença é de outro produto. Use a chave deste.',
  'This licence is in use on another device. Deactivate it there, or ask the seller to release it.':
    'Esta licença está em uso em outro dispositivo. Desative-a lá ou peça ao vendedor que a libere.',
  'This licence has expired. Ask the seller to extend it.':
    'Esta licença expirou. Peça ao vendedor que a prorrogue.',
  'This licence has been revoked. Contact the seller.':
    'Esta licença foi revogada. Fale com o vendedor.',
  'This licence was released from this device. Activate it again to use it here.':
    'Esta licença foi liberada deste dispositivo. Ative-a de novo para usá-la aqui.',
  'This request has been used already. Start again on the device, to make a new one.':
    'Esta solicitação já foi usada. Recomece no dispositivo para criar outra.',
  'This request is damaged or incomplete. Scan or copy it again.':
    'Esta solicitação está danificada ou incompleta. Leia-a ou copie-a de novo.',
  'This purchase has expired. If you paid, ask the seller for your key.':
    'Esta compra expirou. Se você pagou, peça sua chave ao vendedor.',
  'There were too many requests. Try again in a minute.':
    'Houve solicitações demais. Tente de novo em um minuto.',
};
