/*
 * The 8600's primitives, in K&R C. HARDWARE.md describes the command port.
 *
 * Our Venix has a driver for the port, /dev/colour. A real Unix has none, so
 * there the words are stored straight into its register, which only root may do.
 */
#define COLOUR	1
#define DOT	2
#define LINE	3
#define BOX	4
#define CLEAR	5
#define PALETTE	6
#define TEXT	7
#define READDOT	8
#define SHOW	9
#define HIDE	10
#define READX	11
#define READY	12

/* phys() puts the I/O page in page 6, so the data register, 175002, is at 155002. */
#define PAGE	6
#define CLICKS	128
#define IOPAGE	07600
#define DATA	((int *) 0155002)

extern int errno;
static int opened;
static int driver;

static
send(words, count)
int *words;
{
	if (!opened) {
		driver = open("/dev/colour", 2);
		opened = 1;
	}
	if (driver >= 0) {
		write(driver, words, 2 * count);
		return;
	}
	/*
	 * The kernel forgets this mapping whenever the data or the stack grows.
	 * When it succeeds, 2.9BSD's phys() returns no value, so errno decides.
	 */
	errno = 0;
	phys(PAGE, CLICKS, IOPAGE);
	if (errno) {
		perror("cannot reach the 8600");
		exit(1);
	}
	while (count-- > 0)
		*DATA = *words++;
}

/* Sends the `count' arguments that follow. They lie in order on the stack. */
/* VARARGS2 */
static
command(count, first)
{
	send(&first, count);
}

/* The port's answer to the last command. */
static
reply()
{
	int word;

	if (driver < 0)
		return (*DATA);
	read(driver, &word, 2);
	return (word);
}

/* 0 to 63 replaces a pixel; -1 to -63 ORs its magnitude in. */
colour(index)
{
	command(2, COLOUR, index);
}

dot(x, y)
{
	command(3, DOT, x, y);
}

line(x0, y0, x1, y1)
{
	command(5, LINE, x0, y0, x1, y1);
}

/* A filled rectangle, corners included. */
box(x0, y0, x1, y1)
{
	command(5, BOX, x0, y0, x1, y1);
}

/* Bit n of the mask clears plane n. */
clear(mask)
{
	command(2, CLEAR, mask);
}

/* Each gun runs from 0 to 7. */
palette(index, red, green, blue)
{
	command(5, PALETTE, index, red, green, blue);
}

/* One line of text, from its top left corner. */
text(x, y, string)
char *string;
{
	command(4, TEXT, x, y, strlen(string));
	while (*string)
		command(1, *string++ & 0377);
}

/* The pixel's colour index, or -1 off the screen. */
readdot(x, y)
{
	command(3, READDOT, x, y);
	return (reply());
}

/* Places the graphic cursor. While it shows, the arrow keys and the mouse move it. */
cursor(x, y)
{
	command(3, SHOW, x, y);
}

nocursor()
{
	command(1, HIDE);
}

cursorx()
{
	command(1, READX);
	return (reply());
}

cursory()
{
	command(1, READY);
	return (reply());
}
