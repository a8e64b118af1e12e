/*
 * Shades some hills in the lower three planes, then ORs three discs into the
 * upper three. The shading shows through, and the hues mix where they overlap.
 *
 *	cc -o mix mix.c colour.c
 */
#define RED	010
#define BLUE	020
#define GREEN	040

#define CELL	4
#define RADIUS	130

main()
{
	figure1();
	hills();
	disc(-RED, 245, 180);
	disc(-BLUE, 395, 180);
	disc(-GREEN, 320, 300);
	colour(7);
	text(8, 464, "Negative indices OR: the shading shows through, and the hues mix");
	printf("In octal: grey %02o, red %02o, red OR blue %02o, all three %02o\n",
	    readdot(20, 20), readdot(180, 150), readdot(320, 120), readdot(320, 220));
	exit(0);
}

/* The paper's palette: index = 8 x hue + lightness. No hue at all is grey. */
figure1()
{
	int index, guns, light;

	for (index = 0; index < 64; index++) {
		guns = index < 8 ? RED | GREEN | BLUE : index;
		light = index & 7;
		palette(index, guns & RED ? light : 0, guns & GREEN ? light : 0,
		    guns & BLUE ? light : 0);
	}
}

/* Parabolas up and down, in place of a sine. */
wave(t, half)
{
	int along;

	along = t % half;
	return ((t / half & 1 ? -along : along) * (half - along));
}

height(x, y)
{
	return (wave(x + y / 2, 36) + wave(y + 9, 26) + wave(2 * x - y + 200, 44) / 2);
}

/* Lit from the north-west, so a slope that rises to the south-east is bright. */
hills()
{
	int x, y, light;

	for (y = 0; y < 456 / CELL; y++)
		for (x = 0; x < 640 / CELL; x++) {
			light = (height(x + 2, y + 2) - height(x, y) + 250) / 50;
			colour(light < 1 ? 1 : light > 7 ? 7 : light);
			box(CELL * x, CELL * y, CELL * x + CELL - 1, CELL * y + CELL - 1);
		}
}

disc(index, x, y)
{
	int across, down;

	colour(index);
	across = RADIUS;
	for (down = 0; down <= RADIUS; down++) {
		while (across * across > RADIUS * RADIUS - down * down)
			across--;
		line(x - across, y - down, x + across, y - down);
		line(x - across, y + down, x + across, y + down);
	}
}
