// Registers every language that Moment has, for a vault whose plugins name one of the rarer ones.
import.meta.glob("/node_modules/moment/dist/locale/*.js", { eager: true });
