# Los países y las tierras de la portada, por su nombre en inglés.
Adele Island, Australia: Isla Adele, Australia
Afghanistan: Afganistán
Albania: Albania
Algeria: Argelia
American Samoa: Samoa Americana
Amsterdam Island: Isla de Ámsterdam
Andorra: Andorra
Angola: Angola
Anguilla: Anguila
Antarctica: Antártida
Antigua and Barbuda: Antigua y Barbuda
Argentina: Argentina
Armenia: Armenia
Arrecife Triángulos, Mexico: Arrecife Triángulos, México
Aruba: Aruba
Ascension Island: Isla Ascensión
Australia: Australia
Austria: Austria
Azerbaijan: Azerbaiyán
Bahamas: Bahamas
Bahrain: Baréin
Bangladesh: Bangladés
Barbados: Barbados
Bear Island, Svalbard: Isla del Oso, Svalbard
Belarus: Bielorrusia
Belgium: Bélgica
Belize: Belice
Benin: Benín
Bermuda: Bermudas
Bhutan: Bután
Bolivia: Bolivia
Bonaire, Saint Eustatius and Saba: Bonaire, San Eustaquio y Saba
Bosnia and Herzegovina: Bosnia y Herzegovina
Botswana: Botsuana
Bouvet Island: Isla Bouvet
Brazil: Brasil
British Indian Ocean Territory: Territorio Británico del Océano Índico
British Virgin Islands: Islas Vírgenes Británicas
Browse Island, Australia: Isla Browse, Australia
Brunei: Brunéi
Bulgaria: Bulgaria
Burkina Faso: Burkina Faso
Burundi: Burundi
Cabo Verde: Cabo Verde
Cambodia: Camboya
Cameroon: Camerún
Campbell Island: Isla Campbell
Canada: Canadá
Cato Island, Australia: Isla Cato, Australia
Cayman Islands: Islas Caimán
Central African Republic: República Centroafricana
Chad: Chad
Chile: Chile
China: China
Christmas Island: Isla de Navidad
Cocos Islands: Islas Cocos
Colombia: Colombia
Comoros: Comoras
Cook Islands: Islas Cook
Costa Rica: Costa Rica
Croatia: Croacia
Cuba: Cuba
Curacao: Curazao
Cyprus: Chipre
Czechia: Chequia
Democratic Republic of the Congo: República Democrática del Congo
Denmark: Dinamarca
Djibouti: Yibuti
Dominica: Dominica
Dominican Republic: República Dominicana
Easter Island, Chile: Isla de Pascua, Chile
Ecuador: Ecuador
Egypt: Egipto
El Salvador: El Salvador
Ellesmere Island, Canada: Isla de Ellesmere, Canadá
Equatorial Guinea: Guinea Ecuatorial
Eritrea: Eritrea
Estonia: Estonia
Eswatini: Esuatini
Ethiopia: Etiopía
Europa Island: Isla Europa
Falkland Islands: Islas Malvinas
Faroe Islands: Islas Feroe
Fiji: Fiyi
Finland: Finlandia
France: Francia
Franz Josef Land, Russia: Tierra de Francisco José, Rusia
French Frigate Shoals, Hawaii: Bajos de la Fragata Francesa, Hawái
French Guiana: Guayana Francesa
French Polynesia: Polinesia Francesa
French Southern Territories: Tierras Australes Francesas
Gabon: Gabón
Gambia: Gambia
Georgia: Georgia
Germany: Alemania
Ghana: Ghana
Gibraltar: Gibraltar
Gough Island: Isla Gough
Greece: Grecia
Greenland: Groenlandia
Grenada: Granada
Guadeloupe: Guadalupe
Guam: Guam
Guatemala: Guatemala
Guernsey: Guernsey
Guinea-Bissau: Guinea-Bisáu
Guinea: Guinea
Guyana: Guyana
Haiti: Haití
Heard Island and McDonald Islands: Islas Heard y McDonald
Heard Island: Isla Heard
Honduras: Honduras
Hong Kong: Hong Kong
Hopen, Svalbard: Hopen, Svalbard
Hungary: Hungría
Iceland: Islandia
India: India
Indonesia: Indonesia
Iran: Irán
Iraq: Irak
Ireland: Irlanda
Isle of Man: Isla de Man
Israel: Israel
Italy: Italia
Ivory Coast: Costa de Marfil
Jamaica: Jamaica
Jan Mayen: Jan Mayen
Japan: Japón
Jersey: Jersey
Johnston Atoll: Atolón Johnston
Jordan: Jordania
Kazakhstan: Kazajistán
Kenya: Kenia
Kerguelen: Kerguelen
Kiribati: Kiribati
Kosovo: Kosovo
Kuwait: Kuwait
Kwajalein Atoll, Marshall Islands: Atolón Kwajalein, Islas Marshall
Kyrgyzstan: Kirguistán
Laos: Laos
Latvia: Letonia
Lebanon: Líbano
Lesotho: Lesoto
Liberia: Liberia
Libya: Libia
Liechtenstein: Liechtenstein
Lihou Reef, Australia: Arrecife Lihou, Australia
Lithuania: Lituania
Luxembourg: Luxemburgo
Macao: Macao
Macquarie Island: Isla Macquarie
Madagascar: Madagascar
Malawi: Malaui
Malaysia: Malasia
Maldives: Maldivas
Mali: Malí
Malta: Malta
Marion Reef, Australia: Arrecife Marion, Australia
Marshall Islands: Islas Marshall
Martinique: Martinica
Mauritania: Mauritania
Mauritius: Mauricio
Mayotte: Mayotte
Mexico: México
Micronesia: Micronesia
Midway Atoll: Atolón de Midway
Minamitorishima, Japan: Minamitorishima, Japón
Moldova: Moldavia
Monaco: Mónaco
Mongolia: Mongolia
Montenegro: Montenegro
Montserrat: Montserrat
Morocco: Marruecos
Mozambique: Mozambique
Myanmar: Myanmar
Namibia: Namibia
Nauru: Nauru
Nepal: Nepal
Netherlands: Países Bajos
New Caledonia: Nueva Caledonia
New Zealand: Nueva Zelanda
Nicaragua: Nicaragua
Niger: Níger
Nigeria: Nigeria
Niue: Niue
Norfolk Island: Isla Norfolk
North Korea: Corea del Norte
North Macedonia: Macedonia del Norte
Northern Mariana Islands: Islas Marianas del Norte
Norway: Noruega
Novaya Zemlya, Russia: Nueva Zembla, Rusia
Okinotorishima, Japan: Okinotorishima, Japón
Oman: Omán
Pakistan: Pakistán
Palau: Palaos
Palestinian Territory: Territorios Palestinos
Panama: Panamá
Papua New Guinea: Papúa Nueva Guinea
Paraguay: Paraguay
Peru: Perú
Peter I Island, Antarctica: Isla Pedro I, Antártida
Philippines: Filipinas
Pitcairn: Pitcairn
Poland: Polonia
Portugal: Portugal
Pratas Island: Isla Pratas
Puerto Rico: Puerto Rico
Qatar: Catar
Republic of the Congo: República del Congo
Rocas Atoll, Brazil: Atolón de las Rocas, Brasil
Romania: Rumanía
Ross Island, Antarctica: Isla de Ross, Antártida
Russia: Rusia
Rwanda: Ruanda
Réunion: Reunión
Sable Island, Canada: Isla Sable, Canadá
Saint Barthelemy: San Bartolomé
Saint Helena: Santa Elena
Saint Kitts and Nevis: San Cristóbal y Nieves
Saint Lucia: Santa Lucía
Saint Martin: San Martín
Saint Pierre and Miquelon: San Pedro y Miquelón
Saint Vincent and the Grenadines: San Vicente y las Granadinas
Samoa: Samoa
San Marino: San Marino
Sao Tome and Principe: Santo Tomé y Príncipe
Saudi Arabia: Arabia Saudita
Scott Island, Antarctica: Isla Scott, Antártida
Scott Reef, Australia: Arrecife Scott, Australia
Senegal: Senegal
Serbia: Serbia
Severnaya Zemlya, Russia: Tierra del Norte, Rusia
Seychelles: Seychelles
Sierra Leone: Sierra Leona
Singapore: Singapur
Sint Maarten: Sint Maarten
Slovakia: Eslovaquia
Slovenia: Eslovenia
Solomon Islands: Islas Salomón
Somalia: Somalia
South Africa: Sudáfrica
South Georgia: Georgia del Sur
South Korea: Corea del Sur
South Sudan: Sudán del Sur
Spain: España
Spratly Island: Isla Spratly
Sri Lanka: Sri Lanka
Sudan: Sudán
Suriname: Surinam
Svalbard and Jan Mayen: Svalbard y Jan Mayen
Svalbard: Svalbard
Sweden: Suecia
Switzerland: Suiza
Syria: Siria
Taiwan: Taiwán
Tajikistan: Tayikistán
Tanzania: Tanzania
Thailand: Tailandia
The Amery Ice Shelf: Plataforma de hielo Amery
The Antarctic Peninsula: Península Antártica
The Antarctic plateau: Meseta antártica
The Auckland Islands: Islas Auckland
The Brunt Ice Shelf: Plataforma de hielo Brunt
The Canadian Arctic islands: Archipiélago ártico canadiense
The Chagos Archipelago: Archipiélago de Chagos
The Chesterfield Islands: Islas Chesterfield
The Crozet Islands: Islas Crozet
The Filchner–Ronne Ice Shelf: Plataforma de hielo Filchner-Ronne
The George VI Ice Shelf: Plataforma de hielo Jorge VI
The Getz Ice Shelf: Plataforma de hielo Getz
The Greenland ice sheet: Manto de hielo de Groenlandia
The Kermadec Islands: Islas Kermadec
The Larsen Ice Shelf: Plataforma de hielo Larsen
The New Siberian Islands, Russia: Islas de Nueva Siberia, Rusia
The Prince Edward Islands: Islas del Príncipe Eduardo
The Riiser-Larsen Ice Shelf: Plataforma de hielo Riiser-Larsen
The Ross Ice Shelf: Plataforma de hielo de Ross
The Rowley Shoals, Australia: Bajos de Rowley, Australia
The Shackleton Ice Shelf: Plataforma de hielo Shackleton
The South Orkney Islands: Islas Orcadas del Sur
The South Sandwich Islands: Islas Sandwich del Sur
The South Shetland Islands, Antarctica: Islas Shetland del Sur, Antártida
The St Peter and St Paul Rocks, Brazil: Archipiélago de San Pedro y San Pablo, Brasil
The West Ice Shelf: Plataforma de hielo Oeste
The ice shelves of Queen Maud Land: Plataformas de hielo de la Tierra de la Reina Maud
Timor Leste: Timor Oriental
Togo: Togo
Tokelau: Tokelau
Tonga: Tonga
Trindade, Brazil: Trindade, Brasil
Trinidad and Tobago: Trinidad y Tobago
Tristan da Cunha: Tristán de Acuña
Tromelin Island: Isla Tromelin
Tunisia: Túnez
Turkey: Turquía
Turkmenistan: Turkmenistán
Turks and Caicos Islands: Islas Turcas y Caicos
Tuvalu: Tuvalu
U.S. Virgin Islands: Islas Vírgenes de los Estados Unidos
Uganda: Uganda
Ujelang Atoll, Marshall Islands: Atolón Ujelang, Islas Marshall
Ukraine: Ucrania
Ulithi Atoll, Micronesia: Atolón Ulithi, Micronesia
United Arab Emirates: Emiratos Árabes Unidos
United Kingdom: Reino Unido
United States Minor Outlying Islands: Islas Ultramarinas Menores de Estados Unidos
United States: Estados Unidos
Uruguay: Uruguay
Uyedineniya Island, Russia: Isla Uyedinéniya, Rusia
Uzbekistan: Uzbekistán
Vanuatu: Vanuatu
Vatican: Ciudad del Vaticano
Venezuela: Venezuela
Vietnam: Vietnam
Wake Island: Isla Wake
Wallis and Futuna: Wallis y Futuna
West Antarctica: Antártida Occidental
Western Sahara: Sáhara Occidental
Willis Island, Australia: Isla Willis, Australia
Wrangel Island, Russia: Isla de Wrangel, Rusia
Yemen: Yemen
Zambia: Zambia
Zimbabwe: Zimbabue
Åland: Åland
