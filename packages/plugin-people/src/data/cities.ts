/**
 * A country's code, then cities apart by `;`, each as: name, region, the rough millions in its metropolitan area, and
 * its time zone unless that is the country's usual one.
 */
export const CITIES = `
US | New York, New York, 19; Washington, District of Columbia, 6.3; Philadelphia, Pennsylvania, 6.2
US | Atlanta, Georgia, 6.2; Miami, Florida, 6.1; Boston, Massachusetts, 4.9; Tampa, Florida, 3.3
US | Charlotte, North Carolina, 2.8; Columbus, Ohio, 2.2; Detroit, Michigan, 4.3, America/Detroit
US | Chicago, Illinois, 9.3, America/Chicago; Dallas, Texas, 8, America/Chicago; Houston, Texas, 7.4, America/Chicago
US | Austin, Texas, 2.5, America/Chicago; Minneapolis, Minnesota, 3.7, America/Chicago
US | St. Louis, Missouri, 2.8, America/Chicago; Nashville, Tennessee, 2.1, America/Chicago
US | Denver, Colorado, 3, America/Denver; Salt Lake City, Utah, 1.3, America/Denver; Phoenix, Arizona, 5, America/Phoenix
US | Los Angeles, California, 13, America/Los_Angeles; San Francisco, California, 4.6, America/Los_Angeles
US | San Diego, California, 3.3, America/Los_Angeles; Seattle, Washington, 4, America/Los_Angeles
US | Portland, Oregon, 2.5, America/Los_Angeles; Las Vegas, Nevada, 2.3, America/Los_Angeles
US | Honolulu, Hawaii, 1, Pacific/Honolulu; Anchorage, Alaska, 0.4, America/Anchorage
IN | Delhi, Delhi, 32; Mumbai, Maharashtra, 21; Kolkata, West Bengal, 15; Bengaluru, Karnataka, 14
IN | Chennai, Tamil Nadu, 12; Hyderabad, Telangana, 11; Ahmedabad, Gujarat, 8.6; Pune, Maharashtra, 7
GB | London, England, 10; Manchester, England, 2.8; Birmingham, England, 2.7; Leeds, England, 1.9; Bristol, England, 0.7
GB | Glasgow, Scotland, 1.7; Edinburgh, Scotland, 0.6; Cardiff, Wales, 0.5; Belfast, Northern Ireland, 0.6
DE | Berlin, Berlin, 4.5; Hamburg, Hamburg, 2.5; Munich, Bavaria, 2.6; Cologne, North Rhine-Westphalia, 2
DE | Frankfurt, Hesse, 2.3; Stuttgart, Baden-Württemberg, 1.9; Leipzig, Saxony, 0.7
BR | São Paulo, São Paulo, 22; Rio de Janeiro, Rio de Janeiro, 13; Belo Horizonte, Minas Gerais, 6
BR | Brasília, Federal District, 4.8; Curitiba, Paraná, 3.7; Recife, Pernambuco, 4.2, America/Recife
BR | Manaus, Amazonas, 2.3, America/Manaus
CA | Toronto, Ontario, 6.5; Montreal, Quebec, 4.3; Ottawa, Ontario, 1.5; Calgary, Alberta, 1.6, America/Edmonton
CA | Vancouver, British Columbia, 2.7, America/Vancouver; Winnipeg, Manitoba, 0.9, America/Winnipeg
CA | Halifax, Nova Scotia, 0.5, America/Halifax
FR | Paris, Île-de-France, 11; Lyon, Auvergne-Rhône-Alpes, 2.3; Marseille, Provence-Alpes-Côte d'Azur, 1.9
FR | Lille, Hauts-de-France, 1.5; Toulouse, Occitanie, 1.5; Bordeaux, Nouvelle-Aquitaine, 1.4
JP | Tokyo, Tokyo, 30; Osaka, Osaka, 17; Nagoya, Aichi, 9; Fukuoka, Fukuoka, 5; Sapporo, Hokkaido, 2.6
AU | Sydney, New South Wales, 5.3; Melbourne, Victoria, 5.2, Australia/Melbourne
AU | Brisbane, Queensland, 2.6, Australia/Brisbane; Perth, Western Australia, 2.2, Australia/Perth
AU | Adelaide, South Australia, 1.4, Australia/Adelaide
MX | Mexico City, Mexico City, 22; Guadalajara, Jalisco, 5.3; Puebla, Puebla, 3.2
MX | Monterrey, Nuevo León, 5.3, America/Monterrey; Tijuana, Baja California, 2.2, America/Tijuana
ES | Madrid, Madrid, 6.8; Barcelona, Catalonia, 5.6; Valencia, Valencia, 1.6; Seville, Andalusia, 1.5
IT | Milan, Lombardy, 4.3; Rome, Lazio, 4.3; Naples, Campania, 3; Turin, Piedmont, 1.8; Bologna, Emilia-Romagna, 1
ID | Jakarta, Jakarta, 30; Surabaya, East Java, 9; Bandung, West Java, 8; Denpasar, Bali, 2, Asia/Makassar
NL | Amsterdam, North Holland, 2.5; Rotterdam, South Holland, 1.4; Utrecht, Utrecht, 0.9; Eindhoven, North Brabant, 0.8
KR | Seoul, Seoul, 20; Busan, Busan, 3.4; Incheon, Incheon, 3; Daegu, Daegu, 2.4
PH | Manila, Metro Manila, 14; Cebu City, Central Visayas, 3; Davao City, Davao Region, 1.9
TR | Istanbul, Istanbul, 16; Ankara, Ankara, 5.7; Izmir, Izmir, 4.4; Antalya, Antalya, 2.6
PL | Warsaw, Masovia, 3.2; Kraków, Lesser Poland, 1.5; Wrocław, Lower Silesia, 1.2; Gdańsk, Pomerania, 1.1
CN | Shanghai, Shanghai, 25; Beijing, Beijing, 22; Guangzhou, Guangdong, 19; Shenzhen, Guangdong, 17
CN | Chengdu, Sichuan, 16
VN | Ho Chi Minh City, Ho Chi Minh City, 9.5; Hanoi, Hanoi, 8.5; Da Nang, Da Nang, 1.2
SE | Stockholm, Stockholm, 2.4; Gothenburg, Västra Götaland, 1.1; Malmö, Skåne, 0.8
AR | Buenos Aires, Buenos Aires, 15; Córdoba, Córdoba, 1.6, America/Argentina/Cordoba
AR | Rosario, Santa Fe, 1.5, America/Argentina/Cordoba
NG | Lagos, Lagos, 16; Abuja, Federal Capital Territory, 3.8; Ibadan, Oyo, 3.8; Port Harcourt, Rivers, 3.4
CO | Bogotá, Bogotá, 11; Medellín, Antioquia, 4; Cali, Valle del Cauca, 2.8
ZA | Johannesburg, Gauteng, 6; Cape Town, Western Cape, 4.8; Durban, KwaZulu-Natal, 3.2
CH | Zurich, Zurich, 1.4; Geneva, Geneva, 0.6; Basel, Basel-Stadt, 0.6; Bern, Bern, 0.4
SG | Singapore, Singapore, 6
AE | Dubai, Dubai, 3.6; Abu Dhabi, Abu Dhabi, 1.6; Sharjah, Sharjah, 1.8
EG | Cairo, Cairo, 18; Alexandria, Alexandria, 5.5; Giza, Giza, 4.5
SA | Riyadh, Riyadh, 7.5; Jeddah, Makkah, 4.7; Dammam, Eastern Province, 1.5
BE | Brussels, Brussels, 2.1; Antwerp, Flanders, 1.1; Ghent, Flanders, 0.5; Liège, Wallonia, 0.7
IE | Dublin, Leinster, 1.5; Cork, Munster, 0.3; Galway, Connacht, 0.1
AT | Vienna, Vienna, 2.9; Graz, Styria, 0.6; Linz, Upper Austria, 0.5
PT | Lisbon, Lisbon, 2.9; Porto, Porto, 1.7; Braga, Braga, 0.2
CL | Santiago, Santiago Metropolitan, 7; Valparaíso, Valparaíso, 1; Concepción, Biobío, 1
DK | Copenhagen, Capital Region, 1.4; Aarhus, Central Denmark, 0.4; Odense, Southern Denmark, 0.2
NO | Oslo, Oslo, 1.1; Bergen, Vestland, 0.3; Trondheim, Trøndelag, 0.2
NZ | Auckland, Auckland, 1.7; Wellington, Wellington, 0.4; Christchurch, Canterbury, 0.4
`;
