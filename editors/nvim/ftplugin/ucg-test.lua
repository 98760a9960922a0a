require('ucg.buffer').set_up()
