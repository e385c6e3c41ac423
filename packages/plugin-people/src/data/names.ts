/** Common names in Latin letters, as: tradition | female, male or family | names. English ones come from Faker. */
export const NAMES = `
arabic | female | Fatima Mariam Aisha Nour Layla Sara Hana Salma Reem Yasmin Dina Amal Huda Rania Farah Lina
arabic | male | Mohamed Ahmed Omar Ali Khalid Youssef Hassan Abdullah Tarek Karim Faisal Mahmoud Ibrahim Samir Ziad
arabic | family | Hassan Ibrahim Mansour Saleh Khalil Nasser Farouk Haddad Al-Harbi Al-Qahtani Mostafa Suleiman Hamdan
arabic | family | Abbas Osman Salem Fahmy Rashid Al-Otaibi Darwish
chinese | female | Jing Li Fang Yan Mei Xiuying Ting Hui Xinyi Yue Lan Qian Shu Yating Wenjing Na
chinese | male | Wei Jun Hao Lei Ming Yong Jie Tao Peng Zihan Bo Kai Qiang Yichen Feng Haoran
chinese | family | Wang Li Zhang Liu Chen Yang Huang Zhao Wu Zhou Xu Sun Ma Zhu Hu Guo Lin He Tan Luo
dutch | female | Emma Sanne Lotte Anouk Femke Julia Lieke Eva Marieke Iris Fleur Noor Els Maaike Lisa Roos
dutch | male | Daan Bram Sem Thijs Jeroen Lars Ruben Pieter Sander Tim Joris Niels Wouter Bas Koen Stijn
dutch | family | Jansen Bakker Visser Smit Meijer Mulder Bos Vos Peeters Hendriks Dekker Brouwer Dijkstra Maes Jacobs
dutch | family | Willems Kuiper Vermeulen Hoekstra Claes
filipino | female | Maria Angel Jasmine Kristine Grace Nicole Joy Camille Patricia Andrea Rowena Bea
filipino | male | Jose Mark Angelo Joshua Paolo Christian Jerome Carlo Miguel Ramon Jayson Rafael
filipino | family | Santos Reyes Cruz Bautista Ocampo Garcia Mendoza Ramos Aquino Villanueva Castillo Dizon Tolentino
french | female | Camille Léa Manon Chloé Marie Julie Inès Émilie Sophie Pauline Clara Nathalie Élodie Louise Céline
french | male | Thomas Nicolas Julien Lucas Antoine Hugo Maxime Pierre Alexandre Louis Mathieu Théo Romain Karim Paul
french | family | Martin Bernard Dubois Robert Richard Petit Durand Leroy Moreau Simon Laurent Lefebvre Michel Roux
french | family | Fournier Girard Bonnet Mercier Lambert Rousseau Faure Garnier
german | female | Anna Laura Julia Lena Katharina Sabine Hannah Lea Claudia Sophie Nina Stefanie Marie Johanna Petra
german | male | Lukas Michael Thomas Jonas Felix Stefan Andreas Jan Tobias Florian Maximilian Markus Leon Jürgen Paul
german | family | Müller Schmidt Schneider Fischer Weber Meyer Wagner Becker Schulz Hoffmann Koch Bauer Richter Klein
german | family | Wolf Schröder Neumann Huber Zimmermann Keller Gruber Braun
indian | female | Priya Ananya Pooja Neha Divya Anjali Sneha Kavya Aditi Lakshmi Meera Riya Shreya Deepa Ayesha Isha
indian | male | Rahul Amit Arjun Rohan Vikram Aditya Sanjay Karthik Ravi Suresh Nikhil Imran Varun Manish Pranav Ajay
indian | family | Sharma Patel Singh Kumar Gupta Reddy Nair Iyer Das Shah Mehta Joshi Rao Verma Khan Banerjee Desai
indian | family | Kulkarni Menon Agarwal Yadav Mishra Chatterjee Pillai
indonesian | female | Siti Dewi Putri Ayu Sri Indah Rina Fitri Wulan Maya Nur Ratna
indonesian | male | Budi Agus Andi Rizky Eko Dimas Fajar Hendra Bayu Arif Wahyu Muhammad
indonesian | family | Santoso Wijaya Setiawan Hidayat Kusuma Pratama Siregar Nugroho Gunawan Lubis Halim Nasution
italian | female | Giulia Francesca Chiara Sara Martina Valentina Alessia Elena Sofia Federica Silvia Anna Ilaria Paola
italian | male | Marco Luca Andrea Francesco Alessandro Matteo Giuseppe Lorenzo Davide Simone Paolo Stefano Antonio
italian | family | Rossi Russo Ferrari Esposito Bianchi Romano Colombo Ricci Marino Greco Bruno Gallo Conti Mancini
italian | family | Costa Giordano Rizzo Lombardi Moretti Barbieri
japanese | female | Yui Sakura Aoi Hina Misaki Yuka Haruka Nanami Keiko Ayaka Mai Emi Naoko Rin Tomoko Miho
japanese | male | Haruto Ren Takumi Daiki Kenji Hiroshi Shota Yuto Takashi Ryo Kenta Naoki Sota Kazuki Makoto Tsubasa
japanese | family | Sato Suzuki Takahashi Tanaka Watanabe Ito Yamamoto Nakamura Kobayashi Kato Yoshida Yamada Sasaki
japanese | family | Matsumoto Inoue Kimura Hayashi Shimizu Mori Ikeda
korean | female | Seo-yeon Ji-woo Min-ji Su-bin Ha-eun Ji-eun Yu-jin Eun-ji Hye-jin Da-eun So-yeon Ye-jin
korean | male | Min-jun Ji-hoon Seo-jun Hyun-woo Dong-hyun Jun-ho Sung-min Do-yun Woo-jin Tae-hyun Jae-won Sang-woo
korean | family | Kim Kim Kim Lee Lee Park Choi Jung Kang Cho Yoon Jang Lim Han Shin Oh
nigerian | female | Chioma Ngozi Funke Amina Blessing Adaeze Yetunde Zainab Temitope Esther Ifeoma Halima
nigerian | male | Chinedu Emeka Tunde Ibrahim Oluwaseun Musa Segun Ifeanyi Samuel Abubakar Femi Obinna
nigerian | family | Okafor Adeyemi Bello Eze Okoro Balogun Nwosu Abdullahi Ogunleye Yusuf Adebayo Obi Lawal Afolabi
nordic | female | Anna Emma Ingrid Maja Sara Ida Freja Astrid Linnea Karin Nora Sofie Hanna Elin
nordic | male | Erik Lars Anders Johan Magnus Emil Henrik Oskar Mikkel Nils Jonas Gustav Rasmus Ole
nordic | family | Andersson Johansson Hansen Nielsen Larsen Karlsson Olsen Berg Lindberg Jensen Nilsson Pedersen Lund
nordic | family | Dahl Holm Eriksen
polish | female | Anna Katarzyna Magdalena Agnieszka Zofia Julia Marta Natalia Ewa Aleksandra Joanna Karolina
polish | male | Piotr Jakub Tomasz Krzysztof Paweł Michał Marcin Mateusz Łukasz Jan Kamil Adam
polish | family | Nowak Wójcik Kowalczyk Woźniak Mazur Krawczyk Kaczmarek Zając Król Wieczorek Wróbel Dudek Pawlak
portuguese | female | Ana Maria Juliana Beatriz Camila Fernanda Mariana Larissa Gabriela Letícia Amanda Inês Bruna
portuguese | male | João Pedro Lucas Gabriel Rafael Carlos Felipe Bruno Tiago Gustavo Rodrigo André Paulo Matheus
portuguese | family | Silva Santos Oliveira Souza Pereira Costa Rodrigues Almeida Lima Ferreira Carvalho Gomes Ribeiro
portuguese | family | Martins Araújo Rocha Barbosa Alves Cardoso Teixeira
southAfrican | female | Thandi Lerato Naledi Zanele Nomsa Palesa Anika Ayanda Megan Lindiwe Refilwe Chantel
southAfrican | male | Sipho Thabo Bongani Johan Lungile Tshepo Pieter Mandla Kagiso Ryan Themba Sibusiso
southAfrican | family | Dlamini Nkosi Ndlovu Khumalo Botha Mokoena Naidoo Pretorius Mahlangu Jacobs Sithole Venter
spanish | female | María Lucía Sofía Carmen Valentina Camila Laura Paula Daniela Ana Isabel Elena Gabriela Marta Andrea
spanish | male | José Carlos Juan Javier Diego Alejandro Luis Miguel Santiago Pablo Andrés Daniel Sergio Mateo Jorge
spanish | family | García Rodríguez Martínez López González Hernández Pérez Sánchez Ramírez Torres Flores Gómez Díaz
spanish | family | Fernández Ruiz Moreno Jiménez Romero Vargas Castro Ortiz Rojas
turkish | female | Zeynep Elif Ayşe Merve Fatma Esra Selin Büşra Ece Özge Derya Gizem
turkish | male | Mehmet Mustafa Emre Ahmet Burak Can Murat Ali Kerem Hakan Onur Yusuf
turkish | family | Yılmaz Kaya Demir Şahin Çelik Yıldız Öztürk Aydın Özdemir Arslan Doğan Kılıç Çetin Koç
vietnamese | female | Linh Trang Hoa Mai Lan Thao Huong Ngoc Phuong Ha Thu Yen
vietnamese | male | Minh Tuan Duc Hung Nam Long Huy Quang Khoa Son Dat Hieu
vietnamese | family | Nguyen Nguyen Nguyen Tran Le Pham Hoang Phan Vu Dang Bui Do Ngo
`;

/** The locales in which Faker has names of their own. */
export const LOCALES = `
af_ZA ar az cs_CZ da de de_AT de_CH dv el en en_AU en_CA en_GB en_GH en_HK en_IE en_IN en_NG en_NP en_US en_ZA eo es
es_MX fa fi fr fr_BE fr_CA fr_CH fr_LU fr_SN he hr hu hy id_ID it ja ka_GE ko ku_ckb ku_kmr_latin lv mk nb_NO ne nl
nl_BE pl pt_BR pt_PT ro ro_MD ru sk sl_SI sr_RS_latin sv th tr uk ur uz_UZ_latin vi yo_NG zh_CN zh_TW zu_ZA
`
  .trim()
  .split(/\s+/);

/** For the locales that put the family name first: what stands between it and the given name. */
export const FAMILY_FIRST: Readonly<Record<string, string>> = {
  hu: ' ',
  ja: ' ',
  ko: '',
  vi: ' ',
  zh_CN: '',
  zh_TW: '',
};

/** Latin letters that do not lose an accent to become ASCII. */
export const PLAIN_LETTERS: Readonly<Record<string, string>> = {
  ß: 'ss',
  æ: 'ae',
  œ: 'oe',
  ø: 'o',
  ł: 'l',
  đ: 'd',
  ð: 'd',
  þ: 'th',
  ı: 'i',
  ə: 'a',
};
